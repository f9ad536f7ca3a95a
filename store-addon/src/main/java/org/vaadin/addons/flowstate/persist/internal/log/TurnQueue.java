package org.vaadin.addons.flowstate.persist.internal.log;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.SequencedMap;
import java.util.SequencedSet;

/**
 * The writers that have asked for a turn at one log, in the order that all nodes heard them.
 *
 * <p>A node that has just written is a round trip ahead of one that must catch up first, and would win for ever. So a
 * writer that keeps losing draws a ticket, and the others hold back until an entry with that ticket is in the log, or the
 * time that it asked for is over. This is a courtesy: only the backend's compare-and-set decides who commits.
 *
 * <p>A request is a number of 18 digits. The first 14 are the ticket, and the last 4 the milliseconds that it needs, or 0
 * to give it back. The ids of that writer's entries begin with the same 14. A shorter request is from a node that draws
 * no tickets, and any entry ends its turn.
 */
final class TurnQueue {
    static final long SPAN = 10_000;
    static final long FIRST_TICKET = 10_000_000_000_000L;
    static final long NO_TICKET = -1;

    private static final long ANYONE = 0;
    private static final long ANYONES_MILLIS = 250;
    private static final int REMEMBERED = 32;

    private final SequencedMap<Long, Long> waiting = new LinkedHashMap<>();
    // An entry can overtake the request for it.
    private final SequencedSet<Long> served = new LinkedHashSet<>();
    private long turnBegan;

    synchronized void requested(long request) {
        long ticket = request / SPAN < FIRST_TICKET ? ANYONE : request / SPAN;
        long millis = ticket == ANYONE ? ANYONES_MILLIS : request % SPAN;
        if (millis == 0) {
            serve(ticket);
        } else if (!served.contains(ticket)) {
            dropLapsed();
            turnBegan = waiting.isEmpty() || isFirst(ticket) ? System.nanoTime() : turnBegan;
            waiting.put(ticket, millis);
        }
    }

    /** The log has this entry. */
    synchronized void saw(long id) {
        leave(ANYONE);
        if (id / SPAN >= FIRST_TICKET && id / SPAN < 10 * FIRST_TICKET) {
            serve(id / SPAN);
        }
    }

    synchronized boolean isAnothers(long ticket) {
        dropLapsed();
        return !waiting.isEmpty() && !isFirst(ticket);
    }

    private void serve(long ticket) {
        leave(ticket);
        if (served.add(ticket) && served.size() > REMEMBERED) {
            served.removeFirst();
        }
    }

    private void leave(long ticket) {
        turnBegan = isFirst(ticket) ? System.nanoTime() : turnBegan;
        waiting.remove(ticket);
    }

    private void dropLapsed() {
        while (!waiting.isEmpty()
                && System.nanoTime() - turnBegan > waiting.firstEntry().getValue() * 1_000_000) {
            turnBegan += waiting.pollFirstEntry().getValue() * 1_000_000;
        }
    }

    private boolean isFirst(long ticket) {
        return !waiting.isEmpty() && waiting.firstEntry().getKey() == ticket;
    }
}
