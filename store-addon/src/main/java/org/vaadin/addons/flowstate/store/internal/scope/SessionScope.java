package org.vaadin.addons.flowstate.store.internal.scope;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.SessionDestroyEvent;
import com.vaadin.flow.server.SessionDestroyListener;
import com.vaadin.flow.server.VaadinSession;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.page.OnePer;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.Worker;
import org.vaadin.addons.flowstate.state.internal.delivery.ThreadWork;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.container.Container;
import org.vaadin.addons.flowstate.store.internal.container.ScopedInstance;
import org.vaadin.addons.flowstate.store.internal.container.UserContainer;
import org.vaadin.addons.flowstate.store.internal.identity.Identity;
import org.vaadin.addons.flowstate.store.internal.identity.SignedIn;
import org.vaadin.addons.flowstate.store.internal.news.Topics;

/** The container of a session, which lives in one of its attributes. */
public final class SessionScope extends UserContainer implements SessionDestroyListener {
    final List<TabScope> tabs = new ArrayList<>(0);
    final List<UiScope> uis = new ArrayList<>(1);

    private @Nullable SignedIn owner;

    private SessionScope(VaadinSession session) {
        super(Scope.SESSION, session);
        owner = Identity.of(session);
        session.addSessionDestroyListener(this);
    }

    /** With the session locked. */
    public static SessionScope of(VaadinSession session) {
        return OnePer.session(session, SessionScope.class, SessionScope::new);
    }

    /** The scope of the current session, if that is locked and has begun one. */
    public static @Nullable SessionScope current() {
        VaadinSession session = VaadinSession.getCurrent();
        return session == null || !session.hasLock() ? null : session.getAttribute(SessionScope.class);
    }

    /** Announces a change now. The current session hears of it at once, even while the news is being merged. */
    public static void announce(ApplicationScope application, Collection<Class<?>> types) {
        Set<String> topics = Topics.raisedBy(types);
        if (!topics.isEmpty() && !application.news.announce(topics)) {
            SessionScope own = current();
            if (own != null && own.application() == application) {
                own.raise(topics);
            }
        }
    }

    @Override
    public long changes(List<Class<?>> types) {
        return countOf(types) + super.changes(types);
    }

    /** Who is signed in now. A request without proof is a visitor's here, since a container's logout leaves just that. */
    public Optional<String> ownerName() {
        if (!ThreadWork.isInBatch()) {
            checkOwner();
        }
        SignedIn now = Identity.of(session);
        boolean unknown = now == null && Identity.ownRequest(session) == null && owner != null && !owner.inSession();
        return Optional.ofNullable(unknown ? owner : now).map(SignedIn::name);
    }

    State<Long> signIns() {
        return invalidations("+sign-ins");
    }

    /** What ran for a visitor runs again for the person who has signed in. What was one person's ends for the next. */
    public void checkOwner() {
        SignedIn before = owner;
        SignedIn now = Identity.of(session);
        // A request that the security filter passes over tells nothing.
        if (Objects.equals(before, now) || (now == null && before != null && !before.inSession()) || isClosed()) {
            return;
        }
        owner = now;
        Worker.apart(() -> {
            if (before != null && (now == null || !before.name().equals(now.name()))) {
                containers().forEach(Container::destroyAll);
                PageTree.startAfresh(session);
            } else {
                containers().forEach(container -> container.instances().forEach(ScopedInstance::signedIn));
            }
            return signIns().update(n -> n + 1);
        });
    }

    /** The narrowest first. */
    private List<Container> containers() {
        List<Container> all = new ArrayList<>();
        for (UiScope ui : uis) {
            all.addAll(ui.placed().reversed());
            all.add(ui.own);
        }
        all.addAll(tabs);
        all.add(this);
        return all;
    }

    @Override
    public List<UI> sharedBy() {
        return List.copyOf(session.getUIs());
    }

    @Override
    public Container wider() {
        return application();
    }

    @Override
    public void sessionDestroy(SessionDestroyEvent event) {
        List.copyOf(uis).forEach(UiScope::end);
        List.copyOf(tabs).forEach(TabScope::end);
        close();
    }
}
