package org.vaadin.addons.flowstate.browser;

import com.microsoft.playwright.Page;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One person's view: its page in Chromium, its components on the server, and the network between them. */
public final class Visitor<V extends Component> implements AutoCloseable {

    private final Page page;
    private final Network network;
    private final Supplier<V> factory;
    private volatile UI ui;
    private volatile V view;
    private int marks;

    Visitor(Page page, Supplier<V> factory) {
        this.page = page;
        this.factory = factory;
        network = new Network(page);
    }

    V build(UI owner) {
        ui = owner;
        view = factory.get();
        return view;
    }

    public Page page() {
        return page;
    }

    public Network network() {
        return network;
    }

    /** Changes the view with its session locked. The change is pushed, and this does not wait for it to arrive. */
    public void run(Consumer<V> action) {
        ui.accessSynchronously(() -> action.accept(view));
    }

    /** Reads from the view with its session locked. */
    public <T> T get(Function<V, T> reader) {
        AtomicReference<T> result = new AtomicReference<>();
        run(shown -> result.set(reader.apply(shown)));
        return result.get();
    }

    /** Waits until the server has all that the browser sent, and the browser has all that the server did. */
    public void settle() {
        settle(this);
    }

    /** As {@link #settle()}, for people whose changes reach each other. No lane of their networks may be held. */
    public static void settle(Visitor<?>... visitors) {
        List<Integer> before;
        do {
            before = requests(visitors);
            Arrays.stream(visitors).forEach(visitor -> Pages.awaitIdle(visitor.page));
            Arrays.stream(visitors).forEach(Visitor::awaitPushes);
        } while (!before.equals(requests(visitors)));
    }

    private static List<Integer> requests(Visitor<?>... visitors) {
        return Arrays.stream(visitors)
                .map(visitor -> visitor.network.requests())
                .toList();
    }

    // The mark queues behind the session's other tasks, and Vaadin applies messages in the order of their making.
    private void awaitPushes() {
        int mark = ++marks;
        var unused = ui.access(() -> ui.getPage().executeJs("setTimeout(() => window.settledAt = $0)", mark));
        page.waitForFunction("mark => window.settledAt >= mark", mark);
    }

    /** Ends the session, so that its bindings do not follow the stores of later tests. */
    @Override
    public void close() {
        VaadinSession session = ui == null ? null : ui.getSession();
        if (session != null) {
            session.accessSynchronously(() -> session.getSession().invalidate());
        }
    }
}
