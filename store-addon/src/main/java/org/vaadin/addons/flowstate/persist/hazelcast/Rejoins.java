package org.vaadin.addons.flowstate.persist.hazelcast;

import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.cluster.MembershipListener;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleEvent;
import com.hazelcast.core.LifecycleListener;
import com.vaadin.flow.shared.Registration;
import java.util.UUID;
import org.vaadin.addons.flowstate.persist.Backend;

/**
 * Tells of the moments before which a topic may have lost messages: a change of members, a merge, a reconnection. It also
 * tells of the last moment at which anything can be stored.
 */
final class Rejoins implements MembershipListener, LifecycleListener {
    private final Backend.Listener listener;

    private Rejoins(Backend.Listener listener) {
        this.listener = listener;
    }

    static Registration watch(HazelcastInstance hazelcast, Backend.Listener listener) {
        Rejoins rejoins = new Rejoins(listener);
        UUID members = hazelcast.getCluster().addMembershipListener(rejoins);
        UUID life = hazelcast.getLifecycleService().addLifecycleListener(rejoins);
        return () -> {
            hazelcast.getCluster().removeMembershipListener(members);
            hazelcast.getLifecycleService().removeLifecycleListener(life);
        };
    }

    @Override
    public void memberAdded(MembershipEvent event) {
        listener.listening();
    }

    @Override
    public void memberRemoved(MembershipEvent event) {
        listener.listening();
    }

    @Override
    public void stateChanged(LifecycleEvent event) {
        switch (event.getState()) {
            case MERGED, CLIENT_CONNECTED, CLIENT_CHANGED_CLUSTER -> listener.listening();
            // A member waits for its listeners here, even in its own shutdown hook.
            case SHUTTING_DOWN -> listener.stopping();
            default -> {}
        }
    }
}
