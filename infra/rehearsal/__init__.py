"""Runs the real CDK stacks on an emulator of AWS. Start it with infra/rehearse, and see docs/aws.md."""
