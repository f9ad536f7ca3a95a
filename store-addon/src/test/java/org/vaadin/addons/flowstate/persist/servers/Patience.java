package org.vaadin.addons.flowstate.persist.servers;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Waits that cost little when all is quick, and still hold on a machine that is overloaded. */
public final class Patience {
    public static final Duration PATIENCE = Duration.ofSeconds(90);

    private Patience() {}

    public static ConditionFactory await() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval((polls, before) -> Duration.ofMillis(Math.min(2L * polls, 100)));
    }
}
