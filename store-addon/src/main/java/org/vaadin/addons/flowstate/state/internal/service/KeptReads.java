package org.vaadin.addons.flowstate.state.internal.service;

import java.util.ArrayList;
import java.util.List;
import org.vaadin.addons.flowstate.state.internal.react.SignalRead;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;

/** What some code has read, for a derived value that goes on watching it without running that code again. */
public final class KeptReads {
    private final List<TrackedRead> reads = new ArrayList<>(2);

    /** Tracks what the code reads. */
    public void run(Runnable code) {
        SignalRead.track(
                () -> {
                    code.run();
                    return true;
                },
                reads);
        reads.forEach(TrackedRead::register);
    }

    /** Tracks it again, except for Vaadin's own signals, which cannot be read again. */
    public void readAgain() {
        reads.stream()
                .filter(read -> !(read instanceof SignalRead))
                .forEach(read -> read.renew().register());
    }
}
