package org.vaadin.addons.flowstate.presence.internal.roster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.presence.Participant;

/**
 * This node's seats, and what it has heard of the others'. Not thread-safe.
 *
 * <p>Each node alone speaks for its seats, so nothing can conflict. It sends each change, and a sign of life while it has
 * any seat. A node that meets a stranger, or may have been cut off, sends its whole list; one that finds a gap asks for
 * the other's. The seats of a node that has been silent for too long, by the listener's own clock, are dropped.
 */
public final class SeatExchange {

    /** Leaves room for the rest of a message. */
    private static final int SEATS_PER_MESSAGE = 7000;

    private final String node = UUID.randomUUID().toString();
    private final Roster roster;
    private final Timeouts timeouts;
    private final LongSupplier nanos;
    private final ClusterClock clock;
    private final Map<Long, Seat> own = new LinkedHashMap<>();
    private final Map<String, Peer> peers = new HashMap<>();
    private @Nullable Consumer<String> cluster;
    private long numbers;
    private long sequence;
    private long lastSent;
    private boolean asked;

    private static final class Peer {
        final Map<Long, Seat> seats = new HashMap<>();
        long sequence;
        long heard;
        boolean complete;

        /** While its whole list is coming, the seats that it has not named yet. */
        @Nullable
        Set<Long> unconfirmed;
    }

    SeatExchange(Roster roster, Timeouts timeouts, LongSupplier nanos) {
        this.roster = roster;
        this.timeouts = timeouts;
        this.nanos = nanos;
        clock = new ClusterClock(nanos);
    }

    void sendTo(Consumer<String> others) {
        cluster = others;
    }

    /** Returns the new seat's number. A person who is in the topic already keeps their place. */
    public long sit(String topic, Participant who, Seat.@Nullable Focus focus) {
        long now = clock.now();
        put(new Seat(++numbers, topic, who, roster.arrival(topic, who.id()).orElse(now), now, focus));
        return numbers;
    }

    public void update(long number, Participant who, Seat.@Nullable Focus focus) {
        Seat seat = own.get(number);
        if (seat != null && !(who.equals(seat.who()) && Objects.equals(focus, seat.focus()))) {
            long described = who.equals(seat.who()) ? seat.described() : clock.now();
            put(new Seat(number, seat.topic(), who, seat.arrived(), described, focus));
        }
    }

    /** Makes this seat the one that was described last, if another of its person's has been since. */
    public void bringForward(long number) {
        Seat seat = own.get(number);
        if (seat != null && !roster.shows(seat)) {
            put(new Seat(number, seat.topic(), seat.who(), seat.arrived(), clock.now(), seat.focus()));
        }
    }

    private void put(Seat seat) {
        roster.replace(own.put(seat.number(), seat), seat);
        send(List.of(seat), List.of(), false, false, List.of());
    }

    public void remove(long number) {
        Seat seat = own.remove(number);
        if (seat != null) {
            roster.replace(seat, null);
            send(List.of(), List.of(number), false, false, List.of());
        }
    }

    /** This node is stopping. */
    void close() {
        own.values().forEach(seat -> roster.replace(seat, null));
        own.clear();
        sendAll(List.of());
        cluster = null;
    }

    /** Messages may have been lost, in either direction. */
    void reconnected() {
        sendAll(List.of("*"));
    }

    /** Called often, for whatever depends on time. */
    void tick() {
        long now = nanos.getAsLong();
        peers.values().removeIf(peer -> {
            boolean silent = now - peer.heard > timeouts.silence().toNanos();
            if (silent) {
                peer.seats.values().forEach(seat -> roster.replace(seat, null));
            }
            return silent;
        });
        List<String> wanted = peers.entrySet().stream()
                .filter(peer -> !peer.getValue().complete)
                .map(Map.Entry::getKey)
                .limit(100)
                .toList();
        if (asked) {
            sendAll(List.of());
        }
        if (!wanted.isEmpty()
                || (!own.isEmpty() && now - lastSent >= timeouts.beat().toNanos())) {
            send(List.of(), List.of(), false, false, wanted);
        }
    }

    void receive(SeatNews news) {
        long jump = clock.catchUp(news.time());
        boolean stranger = !peers.containsKey(news.node());
        Peer peer = peers.computeIfAbsent(news.node(), unknown -> new Peer());
        peer.heard = nanos.getAsLong();
        if (news.sequence() <= peer.sequence) {
            return;
        }
        // A small jump among nodes that know each other is only drift, or a message that came sooner than the others.
        boolean behind = jump > (stranger ? 0 : timeouts.tick().toNanos());
        if (behind) {
            // These arrivals were timed by a clock that was behind by this much.
            own.replaceAll((number, seat) -> {
                roster.replace(seat, seat.later(jump));
                return seat.later(jump);
            });
        }
        take(peer, news);
        if (stranger || behind || news.asks().contains("*")) {
            sendAll(List.of());
        } else {
            asked |= news.asks().contains(node);
        }
    }

    private void take(Peer peer, SeatNews news) {
        if (news.sequence() != peer.sequence + 1) {
            peer.complete = false;
            peer.unconfirmed = null;
        }
        peer.sequence = news.sequence();
        if (news.first()) {
            peer.unconfirmed = new HashSet<>(peer.seats.keySet());
        }
        Set<Long> unconfirmed = peer.unconfirmed;
        for (Seat seat : news.seats()) {
            roster.replace(peer.seats.put(seat.number(), seat), seat);
            if (unconfirmed != null) {
                unconfirmed.remove(seat.number());
            }
        }
        news.gone().forEach(number -> roster.replace(peer.seats.remove(number), null));
        if (news.last() && unconfirmed != null) {
            unconfirmed.forEach(number -> roster.replace(peer.seats.remove(number), null));
            peer.unconfirmed = null;
            peer.complete = true;
        }
    }

    private void sendAll(List<String> asks) {
        asked = false;
        List<Seat> part = new ArrayList<>();
        boolean first = true;
        int length = 0;
        for (Seat seat : own.values()) {
            int more = PresenceJson.write(seat).length() + 1;
            if (length + more > SEATS_PER_MESSAGE && !part.isEmpty()) {
                send(part, List.of(), first, false, List.of());
                part.clear();
                first = false;
                length = 0;
            }
            part.add(seat);
            length += more;
        }
        send(part, List.of(), first, true, asks);
    }

    private void send(List<Seat> seats, List<Long> gone, boolean first, boolean last, List<String> asks) {
        if (cluster != null) {
            lastSent = nanos.getAsLong();
            cluster.accept(PresenceJson.write(
                    new SeatNews(SeatNews.FORMAT, node, ++sequence, clock.now(), seats, gone, first, last, asks)));
        }
    }
}
