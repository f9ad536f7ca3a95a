package org.vaadin.addons.flowstate.bench;

import com.github.mvysny.fakeservlet.FakeHttpSession;
import com.github.mvysny.fakeservlet.FakeRequest;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.FutureAccess;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedHttpSession;
import com.vaadin.flow.server.communication.PushConnection;
import com.vaadin.flow.server.communication.UidlWriter;
import com.vaadin.flow.shared.communication.PushMode;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** A session with one UI, locked and unlocked as in production. */
final class Visitor {
    private static final Queue<Throwable> ERRORS = new ConcurrentLinkedQueue<>();

    final UI ui = new UI();

    private final AtomicLong accesses = new AtomicLong();
    private final VaadinSession session = new CountingSession();
    private final VaadinRequest request;
    private long changes;

    Visitor() {
        FakeHttpSession http =
                FakeHttpSession.Companion.create(Server.SERVICE.getServlet().getServletContext());
        request = new VaadinServletRequest(new FakeRequest(http), Server.SERVICE);
        ReentrantLock lock = new ReentrantLock();
        http.setAttribute(Server.SERVICE.getServiceName() + ".lock", lock);
        lock.lock();
        try {
            session.refreshTransients(new WrappedHttpSession(http), Server.SERVICE);
        } finally {
            lock.unlock();
        }
        request(() -> {
            session.setErrorHandler(event -> ERRORS.add(event.getThrowable()));
            ui.getInternals().setSession(session);
            ui.doInit(request, session.getNextUIid(), "ROOT");
            session.addUI(ui);
            Server.SERVICE.fireUIInitListeners(ui);
        });
    }

    static void checkNoErrors() {
        if (!ERRORS.isEmpty()) {
            throw new IllegalStateException("A session's error handler was called.", ERRORS.peek());
        }
    }

    static void forgetErrors() {
        ERRORS.clear();
    }

    /** Begins a request on this thread. */
    void enter() {
        session.lock();
        CurrentInstance.setCurrent(session);
        UI.setCurrent(ui);
        CurrentInstance.set(VaadinRequest.class, request);
    }

    void leave() {
        session.unlock();
        CurrentInstance.clearAll();
    }

    void request(Runnable code) {
        enter();
        try {
            code.run();
            respond();
        } finally {
            leave();
        }
    }

    /** Takes the changes out of Vaadin's state tree as a response does, short of encoding them, and counts them. */
    long respond() {
        changes = 0;
        ui.getInternals().getStateTree().runExecutionsBeforeClientResponse();
        ui.getInternals().getStateTree().collectChanges(change -> changes++);
        ui.getInternals().dumpPendingJavaScriptInvocations();
        return changes;
    }

    /** In a request: turns on automatic push. Each message is encoded as for a browser, and given to the listener. */
    void onPush(Consumer<String> browser) {
        ui.getPushConfiguration().setPushConnectionFactory(pushed -> new PushConnection() {
            @Override
            public void push() {
                browser.accept(new UidlWriter().createUidl(pushed, true).toString());
            }

            @Override
            public void disconnect() {}

            @Override
            public boolean isConnected() {
                return true;
            }
        });
        ui.getPushConfiguration().setPushMode(PushMode.AUTOMATIC);
    }

    /** How many tasks have been queued for the session, by {@code access} or otherwise. */
    long accesses() {
        return accesses.get();
    }

    int waitingTasks() {
        return session.getPendingAccessQueue().size();
    }

    void expire() {
        enter();
        try {
            Server.SERVICE.fireSessionDestroy(session);
        } finally {
            leave();
        }
    }

    private final class CountingSession extends VaadinSession {
        private final Queue<FutureAccess> queue = new ConcurrentLinkedQueue<>() {
            @Override
            public boolean add(FutureAccess task) {
                accesses.incrementAndGet();
                return super.add(task);
            }
        };

        CountingSession() {
            super(Server.SERVICE);
        }

        @Override
        public Queue<FutureAccess> getPendingAccessQueue() {
            return queue;
        }
    }
}
