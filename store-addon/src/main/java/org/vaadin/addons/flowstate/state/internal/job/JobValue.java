package org.vaadin.addons.flowstate.state.internal.job;

import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.StoreInstance;
import org.vaadin.addons.flowstate.state.internal.react.StoreValue;
import org.vaadin.addons.flowstate.state.internal.watch.Trackable;
import org.vaadin.addons.flowstate.state.internal.watch.TrackedRead;
import org.vaadin.addons.flowstate.state.internal.watch.Watcher;

/** The value of a {@link JobRunner}'s job. It holds only the store, so in application scope it serializes as a reference. */
final class JobValue implements Trackable {
    private final StoreValue published;

    JobValue(StoreInstance<Object> store) {
        published = (StoreValue) store.state();
    }

    @Override
    public TrackedRead reading() {
        published.engine().requireOwner();
        JobRunner runner = runner();
        runner.job.read();
        runner.catchUp();
        return new JobRead(published.reading());
    }

    private JobRunner runner() {
        return published.engine().extensions.find(JobRunner.class).orElseThrow();
    }

    @Override
    public String toString() {
        return published.toString();
    }

    private final class JobRead extends TrackedRead {

        private final TrackedRead result;

        JobRead(TrackedRead result) {

            this.result = result;
        }

        @Override
        public @Nullable Object value() {
            if (result.value() instanceof JobRunner.JobResult found && found.present) {
                return found.value;
            }
            throw new IllegalStateException("Hook '" + published + "' has no value: it has not run to its end since its"
                    + " session was restored, or it reads itself.");
        }

        @Override
        public TrackedRead renew() {
            return reading();
        }

        @Override
        public boolean hasChanges() {
            runner().catchUp();
            return result.hasChanges();
        }

        @Override
        public void watch(Watcher.Arming arming) {
            result.watch(arming);
            JobRunner runner = runner();
            // A reader that can run the job itself waits for its inputs too, and so sees both change in one turn.
            if (runner.inbox().admits(arming.inbox()) && runner.inbox().isHere() && runner.isActive()) {
                runner.inputs().watch(arming);
            }
        }
    }
}
