package backlay.infra;

import software.amazon.awscdk.services.cloudwatch.ComparisonOperator;

/** When an alarm goes off. Unless it is told otherwise, that is after three periods in a row that breach its threshold. */
record AlarmCondition(
        ComparisonOperator comparison, double threshold, int breaches, int periods, boolean silenceBreaches) {
    static AlarmCondition atLeast(double threshold) {
        return new AlarmCondition(ComparisonOperator.GREATER_THAN_OR_EQUAL_TO_THRESHOLD, threshold, 3, 3, false);
    }

    static AlarmCondition below(double threshold) {
        return new AlarmCondition(ComparisonOperator.LESS_THAN_THRESHOLD, threshold, 3, 3, false);
    }

    /** In so many of the last few periods. */
    AlarmCondition times(int count, int ofLast) {
        return new AlarmCondition(comparison, threshold, count, ofLast, silenceBreaches);
    }

    /** A period with no data breaches it too. */
    AlarmCondition orSilent() {
        return orSilentIf(true);
    }

    AlarmCondition orSilentIf(boolean dataIsExpected) {
        return new AlarmCondition(comparison, threshold, breaches, periods, dataIsExpected);
    }
}
