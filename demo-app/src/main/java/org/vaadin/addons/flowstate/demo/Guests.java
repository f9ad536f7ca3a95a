package org.vaadin.addons.flowstate.demo;

import java.util.List;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.store.Store;

/** Stands in for a login: each session is one guest, with a name that is drawn by lot. */
public final class Guests {
    private static final List<String> MOODS =
            List.of("Brisk", "Calm", "Eager", "Jolly", "Keen", "Merry", "Quiet", "Witty");
    private static final List<String> ANIMALS =
            List.of("Badger", "Crane", "Fox", "Heron", "Lynx", "Moose", "Otter", "Seal");

    private static final Store<Participant> GUEST =
            Store.session("guest", () -> Participant.of(UUID.randomUUID().toString(), any(MOODS) + " " + any(ANIMALS)));

    private Guests() {}

    /** The guest of the current session. */
    public static Participant current() {
        return GUEST.use().peek();
    }

    private static String any(List<String> words) {
        return words.get(ThreadLocalRandom.current().nextInt(words.size()));
    }
}
