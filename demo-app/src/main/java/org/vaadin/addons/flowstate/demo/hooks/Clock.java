package org.vaadin.addons.flowstate.demo.hooks;

import static org.vaadin.addons.flowstate.demo.hooks.Counted.useCounted;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Hook;

final class Clock {

    /** One timer on the server, however many people watch. */
    static final Hook<Counted<LocalTime>> TIME = Hook.application("clock", h -> {
        State<LocalTime> time = h.useState(now());
        h.useInterval(Duration.ofMillis(200), () -> time.set(now()));
        return useCounted(h, time.get());
    });

    /** Built from two others. It selects the minute from the clock, so the seconds do not make it run. */
    static final Hook<Counted<String>> SUMMARY = Hook.session("summary", h -> {
        LocalTime minute = h.use(TIME)
                .select(time -> time.value().truncatedTo(ChronoUnit.MINUTES))
                .get();
        int count = h.use(Counter.HOOK).get().value().count();
        return useCounted(h, "At " + minute + " your session counter is " + count + ".");
    });

    private Clock() {}

    private static LocalTime now() {
        return LocalTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
    }
}
