package backlay.infra;

import backlay.audit.AuditStream;
import backlay.aws.deployment.Part;
import software.amazon.awscdk.Stack;
import software.constructs.Construct;

/**
 * What carries both streams to the audit's bucket, and what queries it there. Firehose holds minutes of records, and a
 * new one starts at its stream's end, so this stack is made before the service and stays when that is removed.
 */
final class AuditStack extends Stack {
    private static final Lambda.Handler TRANSFORM =
            new Lambda.Handler(Part.AUDIT, "backlay.lambdas.AuditHandler", 1024, 120, false);

    AuditStack(Construct app, Deployment deployment) {
        super(app, BacklayApp.auditStackName(deployment.options()));
        getTemplateOptions().setDescription("Backlay: the Firehoses, their transform, and Athena's tables");
        setTerminationProtection(true);
        DataStack data = deployment.data();
        Construct audit = new Construct(this, "Audit");
        Lambda transform = new Lambda(audit, deployment, TRANSFORM);
        // A flood on api can take all the account's other calls, and Firehose leaves out a batch that stays throttled.
        transform.reserveConcurrency(deployment.options().reservedConcurrency());
        new AuditDelivery(audit, AuditStream.COMMANDS.folder(), data.commands, data.audit, transform);
        new AuditDelivery(audit, AuditStream.UPDATES.folder(), data.updates, data.audit, transform);

        AuditCatalog catalog = new AuditCatalog(audit, deployment.options(), data.audit);
        new AuditQueries(audit, deployment.options(), catalog, data.queryResults);
    }
}
