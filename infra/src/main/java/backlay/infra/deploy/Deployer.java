package backlay.infra.deploy;

import backlay.aws.deployment.LeaseTable;
import backlay.core.secret.Secrets;
import backlay.infra.BacklayApp;
import backlay.infra.DeploymentException;
import backlay.infra.Options;
import backlay.infra.WebhookOption;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Takes an exchange from its options to its address. The CDK is given the hash of the key, and never the key. */
final class Deployer {
    record Deployed(String address, String cloudFrontAddress, String apiAddress, String key, String secretName) {}

    /** What an {@code Authorization} header carries unchanged, and is too long to guess. */
    private static final Pattern USABLE_KEY = Pattern.compile("[!-~]{16,}");

    private final Path optionsFile;
    private final Options options;
    private final Clients aws;
    private final Cdk cdk;
    private final Steps steps;
    private final StoredSecret keptKey;
    private final StoredSecret keptWebhook;
    private final AccountCheck account;
    private final DeployedStacks stacks;
    private final CommandStream commands;

    Deployer(Path optionsFile, Clients aws, Cdk cdk, Steps steps) {
        this.optionsFile = optionsFile.toAbsolutePath();
        this.options = Options.read(optionsFile);
        this.aws = aws;
        this.cdk = cdk;
        this.steps = steps;
        keptKey = new StoredSecret(
                aws.secrets(), options.nameOf("operator-key"), "The first operator key of a Backlay exchange");
        keptWebhook =
                new StoredSecret(aws.secrets(), options.webhookSecret(), "Where a Backlay exchange posts its alerts");
        account = new AccountCheck(options, aws, steps);
        stacks = new DeployedStacks(options, aws.cloudFormation(), steps);
        commands = new CommandStream(options, aws.kinesis(), steps);
    }

    /** Shows what a deployment would change, and changes nothing. It works in an account that is not yet fit for one. */
    void diff(List<String> reset) {
        LeftoverStores leftovers = new LeftoverStores(options, account.identify(), aws, steps);
        account.problems(false).forEach(problem -> steps.say("note: " + problem));
        checkChange(leftovers, reset);
        cdk.run(context(keptKey.find().orElseGet(Secrets::newKey)), "diff", "--no-change-set");
    }

    /** Makes every check before it changes anything, and then clears the way of what an earlier failure left. */
    void prepare(boolean bootstrap, List<String> reset) {
        LeftoverStores leftovers = new LeftoverStores(options, account.identify(), aws, steps);
        List<String> problems = account.problems(bootstrap);
        if (!problems.isEmpty()) {
            throw new DeploymentException(String.join("\n", problems));
        }
        stacks.awaitIdle();
        checkChange(leftovers, reset);
        options.webhook().ifPresent(this::keep);
        if (bootstrap) {
            // The key plays no part in this, but the app cannot be synthesised without one.
            cdk.run(context(Secrets.newKey()), "bootstrap");
        }
        account.createServiceLinkedRoles();
        stacks.repair();
        // Again, since only a repaired stack says how many nodes it has.
        checkRedis();
        if (stacks.dataStackIsNew()) {
            leftovers.deleteEmptyBuckets();
        }
        if (commands.exists()) {
            finishLeaseTable();
        }
    }

    /** The key is kept before the stack hears of it, so a deployment that fails can be run again with nothing lost. */
    Deployed deploy(boolean newKey, boolean ask) {
        String key = keptKey.find()
                .map(kept -> newKey ? keptKey.replace(Secrets.newKey()) : usable(kept))
                .orElseGet(() -> keptKey.create(Secrets.newKey()));
        String approval = ask ? "broadening" : "never";
        if (RedisLayout.deployed(stacks, options)
                .filter(redis -> redis.gainsReplica(options))
                .isPresent()) {
            steps.say("adding Redis's replica first, since failover cannot be turned on without one");
            Map<String, String> context = new HashMap<>(context(key));
            context.put(BacklayApp.ADDING_REPLICA, "true");
            String views = BacklayApp.viewsStackName(options);
            cdk.run(context, "deploy", views, "--exclusively", "--require-approval", approval);
        }
        Path outputs = cdk.folder()
                .resolve("target")
                .resolve(options.nameOf("outputs.json"))
                .toAbsolutePath();
        cdk.run(
                context(key),
                "deploy",
                "--all",
                "--require-approval",
                approval,
                // For the lease table that KCL made under release 1, and for streams and tables that have outlived
                // their stack.
                "--import-existing-resources",
                "--outputs-file",
                outputs.toString());
        return new Deployed(
                addressIn(outputs, BacklayApp.ADDRESS),
                addressIn(outputs, BacklayApp.CLOUDFRONT_ADDRESS),
                addressIn(outputs, BacklayApp.API_ADDRESS),
                key,
                keptKey.secretName());
    }

    /** Waits until the exchange can take a bet, or could but for a pause, and throws if it cannot. */
    ReadinessCheck.Health verify(Deployed deployed) {
        ReadinessCheck.Health health = new ReadinessCheck(options, deployed, steps).await();
        commands.reportUnevenSpread();
        return health;
    }

    private void checkChange(LeftoverStores leftovers, List<String> reset) {
        if (commands.exists()) {
            commands.checkPartitions();
            commands.checkNoChoiceIsLost(optionsFile, reset);
            commands.checkShards();
            if (stacks.dataStackIsNew()) {
                leftovers.checkFitForNewStack();
            }
        } else {
            leftovers.checkFitForNewLog();
        }
        checkRedis();
    }

    private void checkRedis() {
        RedisLayout.deployed(stacks, options).ifPresent(redis -> redis.checkCanBecome(options));
    }

    /** Adopting a table does not change it, and the matcher may no longer add the index itself. */
    private void finishLeaseTable() {
        LeaseTable leases = new LeaseTable(options.nameOf("matcher"));
        Supplier<Optional<String>> busy = () -> leases.isBusy(aws.dynamoDb())
                ? Optional.of("DynamoDB is building the table %s or its index".formatted(leases.name()))
                : Optional.empty();
        steps.runIfAllowed("make sure that the table %s has its index".formatted(leases.name()), () -> {
            steps.awaitAws(busy);
            leases.addMissingIndex(aws.dynamoDb());
            steps.awaitAws(busy);
        });
    }

    /** An address that is missing or wrong would otherwise come to light only with the first alert. */
    private void keep(WebhookOption webhook) {
        Optional<String> kept = keptWebhook.find();
        Optional<String> given = webhook.address().map(url -> url.secret().toString());
        if (given.isEmpty()) {
            if (kept.filter(WebhookOption::isUsable).isEmpty()) {
                throw new DeploymentException(
                        "webhook needs an https:// address on port 443 in the secret " + keptWebhook.secretName());
            }
        } else if (kept.isEmpty()) {
            keptWebhook.create(given.get());
        } else if (!kept.equals(given)) {
            keptWebhook.replace(given.get());
        }
    }

    private String usable(String key) {
        if (!USABLE_KEY.matcher(key).matches()) {
            throw new DeploymentException(
                    "the secret %s must be at least 16 ASCII characters with no spaces: change it, or use --new-key"
                            .formatted(keptKey.secretName()));
        }
        return key;
    }

    private Map<String, String> context(String key) {
        return Map.of(BacklayApp.OPTIONS, optionsFile.toString(), BacklayApp.OPERATOR_KEY_HASH, Secrets.hash(key));
    }

    private String addressIn(Path outputs, String name) {
        String stack = BacklayApp.serviceStackName(options);
        try {
            JsonNode address =
                    new ObjectMapper().readTree(outputs.toFile()).path(stack).path(name);
            if (address.isTextual()) {
                return address.textValue();
            }
            throw new DeploymentException("%s has no %s for the stack %s".formatted(outputs, name, stack));
        } catch (IOException e) {
            throw new DeploymentException("cannot read the outputs of the stack %s: %s".formatted(stack, e), e);
        }
    }
}
