package org.vaadin.addons.flowstate.testing;

import com.github.mvysny.fakeservlet.FakeHttpSession;
import com.github.mvysny.fakeservlet.FakeRequest;
import com.vaadin.flow.internal.CurrentInstance;
import com.vaadin.flow.server.DefaultErrorHandler;
import com.vaadin.flow.server.VaadinRequest;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinServletService;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedHttpSession;
import jakarta.servlet.http.Cookie;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;

/** One session of an {@link App}. */
public final class User {
    private final VaadinServletService service;
    private final VaadinSession session;
    private final FakeHttpSession http;
    private final List<Throwable> errors = new CopyOnWriteArrayList<>();
    private final List<Cookie> cookies = new ArrayList<>();

    User(VaadinServletService service, VaadinSession session) {
        this.service = service;
        this.session = session;
        http = FakeHttpSession.Companion.create(service.getServlet().getServletContext());
        ReentrantLock lock = new ReentrantLock();
        http.setAttribute(service.getServiceName() + ".lock", lock);
        lock.lock();
        try {
            session.refreshTransients(new WrappedHttpSession(http), service);
        } finally {
            lock.unlock();
        }
        run(this::collectErrors);
    }

    private void collectErrors() {
        session.setErrorHandler(event -> errors.add(event.getThrowable()));
    }

    public VaadinSession session() {
        return session;
    }

    /** Opens a tab with a window name of its own. */
    public Tab tab() {
        return tab(UUID.randomUUID().toString());
    }

    /** Opens a page in the window of this name, as a reload or a duplicated tab does. */
    public Tab tab(String windowName) {
        return call(() -> Tab.open(this, windowName));
    }

    /** The tabs that a restored session has. */
    public List<Tab> tabs() {
        return call(() -> session.getUIs().stream().map(ui -> new Tab(this, ui)).toList());
    }

    public void addCookie(String name, String value) {
        cookies.add(new Cookie(name, value));
    }

    public void run(Runnable request) {
        call(() -> {
            request.run();
            return true;
        });
    }

    /** Runs a request of this session that is for no UI. */
    public <R> R call(Supplier<R> request) {
        var outer = CurrentInstance.getInstances();
        FakeRequest fake = new FakeRequest(http);
        cookies.forEach(fake::addCookie);
        VaadinRequest current = new VaadinServletRequest(fake, service);
        CurrentInstance.clearAll();
        session.lock();
        try {
            CurrentInstance.setCurrent(session);
            CurrentInstance.set(VaadinRequest.class, current);
            return request.get();
        } finally {
            session.unlock();
            java.lang.ref.Reference.reachabilityFence(current);
            CurrentInstance.clearAll();
            CurrentInstance.restoreInstances(outer);
        }
    }

    public byte[] save() {
        return save(whole -> whole);
    }

    /** Writes the session as part of something else. */
    public byte[] save(Function<VaadinSession, Object> around) {
        return call(() -> {
            session.setErrorHandler(new DefaultErrorHandler());
            try {
                return Bytes.write(around.apply(session));
            } finally {
                collectErrors();
            }
        });
    }

    public void expire() {
        run(() -> service.fireSessionDestroy(session));
    }

    /** What has reached the session's error handler since the last call. */
    public List<Throwable> takeErrors() {
        List<Throwable> taken = List.copyOf(errors);
        errors.removeAll(taken);
        return taken;
    }
}
