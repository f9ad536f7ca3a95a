package org.vaadin.addons.flowstate.persist.internal.log;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.vaadin.addons.flowstate.persist.BackendException;

/** One write's attempts to get ahead of other nodes. For one thread at a time. */
final class WriteRace {
    private static final int LOSSES_BEFORE_ASKING = 4;
    private static final long MILLIS_BEFORE_ASKING = 100;
    private static final long SHORTEST_TURN_MILLIS = 400;
    // A turn must cover the request, catching up, and the append, each about as slow as the attempt that lost.
    private static final int ATTEMPTS_PER_TURN = 6;

    final Deadline deadline;
    private final LogAccess log;
    private final TurnQueue turns;
    private final long began;
    private long attemptBegan;
    private long turnMillis = SHORTEST_TURN_MILLIS;
    private long askAgainAt;
    private long ticket = TurnQueue.NO_TICKET;
    private int losses;
    private int ids;

    WriteRace(LogAccess log, TurnQueue turns, Deadline deadline, long began) {
        this.log = log;
        this.turns = turns;
        this.deadline = deadline;
        this.began = began;
        attemptBegan = began;
    }

    /** Near its deadline a write tries anyway, so that a node which asked and died fails nobody. */
    boolean mustWait() {
        return turns.isAnothers(ticket)
                && deadline.left().compareTo(deadline.timeout().dividedBy(4)) > 0;
    }

    /** The id for the next attempt's entry. */
    long nextId() {
        return ticket == TurnQueue.NO_TICKET || ids == TurnQueue.SPAN
                ? StoreLog.newId()
                : ticket * TurnQueue.SPAN + ids++;
    }

    /** After an attempt that lost or held back. Returns when it is worth another, having caught up. */
    void catchUp(Runnable pull) {
        if (!mustWait()) {
            losses++;
            turnMillis = Math.max(turnMillis, SHORTEST_TURN_MILLIS + ATTEMPTS_PER_TURN * millisSince(attemptBegan));
        }
        try {
            int rounds = 0;
            do {
                deadline.pause(Duration.ofMillis(Math.min(rounds++, 50)));
                askIfDue();
                pull.run();
            } while (mustWait());
        } catch (BackendException e) {
            throw deadline.hasPassed() && losses > 1 ? crowded(e) : e;
        }
        attemptBegan = System.nanoTime();
    }

    private void askIfDue() {
        if (ticket == TurnQueue.NO_TICKET) {
            if (losses < LOSSES_BEFORE_ASKING && millisSince(began) < MILLIS_BEFORE_ASKING) {
                return;
            }
            ticket = ThreadLocalRandom.current().nextLong(TurnQueue.FIRST_TICKET, 10 * TurnQueue.FIRST_TICKET);
        } else if (System.nanoTime() - askAgainAt < 0) {
            return;
        }
        long millis = Math.min(turnMillis, TurnQueue.SPAN - 1);
        askAgainAt = System.nanoTime() + millis * 1_000_000 / 2;
        log.requestTurn(ticket * TurnQueue.SPAN + millis, deadline);
    }

    /** The write has ended without an entry, so nobody should wait for one. */
    void withdraw() {
        long request = ticket * TurnQueue.SPAN;
        if (ticket != TurnQueue.NO_TICKET) {
            ticket = TurnQueue.NO_TICKET;
            turns.requested(request);
            StorageThreads.start(() -> {
                try {
                    log.requestTurn(request, Deadline.after(deadline.timeout()));
                } catch (BackendException e) {
                    StoreLog.LOGGER.debug("A turn at '{}' will lapse unused", log.name(), e);
                }
            });
        }
    }

    private BackendException crowded(BackendException cause) {
        return new BackendException(
                "Cannot write store '" + log.root().store() + "' within " + deadline + ": other nodes wrote first "
                        + losses + " times. Make the write quicker, or split the store into a family.",
                false,
                cause);
    }

    private static long millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1_000_000;
    }
}
