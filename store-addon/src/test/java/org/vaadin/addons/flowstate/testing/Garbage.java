package org.vaadin.addons.flowstate.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.ref.WeakReference;
import java.util.Collection;

/** Asserts that things can be collected. */
public final class Garbage {
    private Garbage() {}

    public static void awaitCollected(Collection<? extends WeakReference<?>> references) {
        await().pollInSameThread().untilAsserted(() -> {
            System.gc();
            assertThat(references.stream()
                            .filter(reference -> reference.get() != null)
                            .count())
                    .as("objects that are still held")
                    .isZero();
        });
    }
}
