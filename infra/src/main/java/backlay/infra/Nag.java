package backlay.infra;

import io.github.cdklabs.cdknag.NagPackSuppression;
import io.github.cdklabs.cdknag.NagSuppressions;
import io.github.cdklabs.cdknag.RegexAppliesTo;
import java.util.List;
import software.constructs.IConstruct;

/** Accepts a finding of cdk-nag's, for one construct and a reason. Any other finding stops a deployment. */
final class Nag {
    private Nag() {}

    static void accept(IConstruct construct, String rule, String reason) {
        accept(construct, rule, NagPackSuppression.builder().reason(reason));
    }

    /** Accepts a wildcard in a role's policy, only in the resources that match. The policy must exist by now. */
    static void acceptWildcard(IConstruct role, String resourcePattern, String reason) {
        RegexAppliesTo finding = RegexAppliesTo.builder()
                .regex("/^Resource::" + resourcePattern + "$/")
                .build();
        accept(role, "IAM5", NagPackSuppression.builder().reason(reason).appliesTo(List.of(finding)));
    }

    private static void accept(IConstruct construct, String rule, NagPackSuppression.Builder finding) {
        finding.id("AwsSolutions-" + rule);
        NagSuppressions.addResourceSuppressions(construct, List.of(finding.build()), true);
    }
}
