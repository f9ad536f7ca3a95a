package org.vaadin.addons.flowstate.presence.internal.roster;

import java.util.List;
import java.util.Objects;

/**
 * One message between nodes.
 *
 * @param sequence rises by one with each message of a node, so that a gap shows a loss
 * @param time the sender's {@link ClusterClock}
 * @param seats those that are new or have changed
 * @param gone the numbers of those that have ended
 * @param first whether the sender's whole list of seats starts here
 * @param last whether it ends here
 * @param asks the nodes whose whole list the sender wants
 */
record SeatNews(
        int format,
        String node,
        long sequence,
        long time,
        List<Seat> seats,
        List<Long> gone,
        boolean first,
        boolean last,
        List<String> asks) {

    static final int FORMAT = 1;

    /** All that is read of a message in another format. */
    record NewsHeader(int format) {}

    SeatNews {
        Objects.requireNonNull(node);
        seats = List.copyOf(seats);
        gone = List.copyOf(gone);
        asks = List.copyOf(asks);
    }
}
