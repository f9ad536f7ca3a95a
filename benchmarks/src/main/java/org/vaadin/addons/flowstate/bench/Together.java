package org.vaadin.addons.flowstate.bench;

import com.vaadin.collaborationengine.CollaborationAvatarGroup;
import com.vaadin.collaborationengine.CollaborationBinder;
import com.vaadin.collaborationengine.CollaborationEngine;
import com.vaadin.collaborationengine.CollaborationEngineConfiguration;
import com.vaadin.collaborationengine.UserInfo;
import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.avatar.AvatarGroup;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.store.Store;

/** People on one page, beside Collaboration Kit. A time runs until every UI has encoded a push that shows the result. */
public class Together {
    private static final Store<Note> NOTE = Store.application("note", Note::new);

    /** Who shares the page. */
    public enum Side {
        FLOWSTATE,
        KIT
    }

    /** A bean, since the Kit's binder takes no record. */
    public static final class Note {
        private String title = "";

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }
    }

    record Goal(Predicate<Guest> shown, CountDownLatch remaining) {}

    static final class Guest {
        final Visitor visitor = new Visitor();
        final String name;
        final TextField title = new TextField();

        @Nullable
        AvatarGroup avatars;

        @Nullable
        Goal reached;

        Guest(String name) {
            this.name = name;
        }
    }

    /** Users who each have a session, and are not on the page yet. */
    @State(Scope.Benchmark)
    public abstract static class Crowd {
        @Param
        public Side side;

        @Param("200")
        public int size;

        final List<Guest> guests = new ArrayList<>();
        // As the Kit's own, but this one can be asked whether it is idle.
        private final ThreadPoolExecutor pool = (ThreadPoolExecutor)
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        private final AtomicLong pushes = new AtomicLong();
        private volatile Goal goal = new Goal(guest -> false, new CountDownLatch(0));
        int round;

        final void open() {
            // These pages have no browser to send heartbeats.
            System.setProperty("vaadin.flowstate.presence.timeout-seconds", "99999");
            CollaborationEngineConfiguration configuration = new CollaborationEngineConfiguration();
            configuration.setExecutorService(pool);
            CollaborationEngine.configure(Server.SERVICE, configuration);
            for (int i = 0; i < size; i++) {
                Guest guest = new Guest("Guest " + i);
                guests.add(guest);
                guest.visitor.request(() -> guest.visitor.onPush(message -> {
                    pushes.incrementAndGet();
                    Goal now = goal;
                    if (!now.equals(guest.reached) && now.shown.test(guest)) {
                        guest.reached = now;
                        now.remaining.countDown();
                    }
                }));
            }
        }

        /** Each user opens the page, in a request that starts when the one before has ended. */
        final void enter(boolean withForm) throws InterruptedException {
            String topic = "note/" + ++round;
            until(
                    guest -> guest.avatars != null && guest.avatars.getItems().size() == size,
                    () -> guests.forEach(guest -> inRequest(guest, () -> show(guest, topic, withForm))));
        }

        private void show(Guest guest, String topic, boolean withForm) {
            Div view = new Div();
            if (withForm) {
                view.add(guest.title);
            }
            if (side == Side.FLOWSTATE) {
                Presence here = Presence.join(view, topic, Participant.of(guest.name, guest.name));
                view.add(here.avatars());
                if (withForm) {
                    Form<Note> form = Form.live(view, NOTE.use(), Rules.of(rules -> {}));
                    form.bind(guest.title, Note::getTitle);
                    here.highlight(form);
                }
            } else {
                UserInfo user = new UserInfo(guest.name, guest.name);
                view.add(new CollaborationAvatarGroup(user, topic));
                if (withForm) {
                    CollaborationBinder<Note> binder = new CollaborationBinder<>(Note.class, user);
                    binder.forField(guest.title).bind("title");
                    binder.setTopic(topic, Note::new);
                }
            }
            guest.avatars = (AvatarGroup)
                    ComponentUtil.getInnermostComponent(view.getElement().getChild(withForm ? 1 : 0));
            guest.visitor.ui.add(view);
        }

        /** What the request changes is encoded too, as a push. */
        static void inRequest(Guest guest, Runnable code) {
            guest.visitor.enter();
            try {
                code.run();
            } finally {
                guest.visitor.leave();
            }
        }

        final void until(Predicate<Guest> shown, Runnable work) throws InterruptedException {
            Goal next = new Goal(shown, new CountDownLatch(size));
            goal = next;
            work.run();
            Check.that(next.remaining.await(120, TimeUnit.SECONDS), "every UI pushes the result");
        }

        /** Keeps what is still under way out of the next measurement. */
        final void settle() throws InterruptedException {
            long before;
            do {
                before = pushes.get();
                Thread.sleep(Duration.ofMillis(20));
            } while (before != pushes.get() || pool.getCompletedTaskCount() < pool.getTaskCount());
        }

        @TearDown(Level.Trial)
        public void close() {
            pool.shutdown();
        }
    }

    /** The users are all on a page with avatars and a highlighted field. */
    public static class Seated extends Crowd {
        @Setup(Level.Trial)
        public void sit() throws InterruptedException {
            open();
            enter(true);
            settle();
        }

        @TearDown(Level.Iteration)
        public void check() throws InterruptedException {
            settle();
            Visitor.checkNoErrors();
        }
    }

    /** The users leave again after each measurement. */
    public static class Waiting extends Crowd {
        @Setup(Level.Trial)
        public void queue() {
            open();
        }

        @TearDown(Level.Invocation)
        public void leave() throws InterruptedException {
            settle();
            Visitor.checkNoErrors();
            for (Guest guest : guests) {
                inRequest(guest, () -> {
                    guest.avatars = null;
                    guest.visitor.ui.removeAll();
                });
            }
            settle();
            if (side == Side.KIT) {
                // Its presence manager throws when many leave at once, which is not what is measured.
                Visitor.forgetErrors();
            }
        }
    }

    @Benchmark
    public void edit(Seated crowd) throws InterruptedException {
        String text = "Title " + ++crowd.round;
        Guest writer = crowd.guests.get(crowd.round % crowd.size);
        crowd.until(
                guest -> guest.title.getValue().equals(text),
                () -> Crowd.inRequest(writer, () -> writer.title.setValue(text)));
    }

    @Benchmark
    public void join(Waiting crowd) throws InterruptedException {
        crowd.enter(false);
    }
}
