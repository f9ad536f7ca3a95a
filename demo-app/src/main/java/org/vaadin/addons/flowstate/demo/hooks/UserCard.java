package org.vaadin.addons.flowstate.demo.hooks;

import static org.vaadin.addons.flowstate.demo.hooks.Counted.useCounted;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H3;
import com.vaadin.flow.component.html.Span;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.HookFamily;
import org.vaadin.addons.flowstate.store.Load;

/** A user who is slow to load. Each id has a hook of its own, which all who show that id share. */
record UserCard(Async<String> profile, Load<String> load) implements Serializable {

    static final HookFamily<Integer, Counted<UserCard>> FAMILY = Hook.family(Scope.SESSION, "user-card", (h, id) -> {
        AtomicInteger calls = h.useMemo(AtomicInteger::new);
        Load<String> load = h.useLoad(() -> fetch(id, calls.incrementAndGet()));
        return useCounted(h, new UserCard(load.state().get(), load));
    });

    /** Stands in for a remote service, which fails every other call for user 3. */
    private static String fetch(int id, int call) throws InterruptedException, IOException {
        TimeUnit.MILLISECONDS.sleep(500 + 250L * id);
        if (id == 3 && call % 2 == 1) {
            throw new IOException("The directory did not answer");
        }
        return List.of("Owner", "Editor", "Guest").get(id - 1) + ", from call " + call;
    }

    static Div card(int id) {
        Live<Counted<UserCard>> user = FAMILY.use(id);
        Live<Async<String>> profile = user.select(counted -> counted.value().profile());
        Live<Boolean> failed = profile.select(Async.Failed.class::isInstance);

        Span status = new Span(profile.map(state -> switch (state) {
            case Async.Loading<String>(String last) -> last == null ? "Loading…" : last + " (reloading…)";
            case Async.Ready<String>(String role) -> role;
            case Async.Failed<String> failure -> String.valueOf(failure.error().getMessage());
        }));
        status.bindClassName("error", failed);
        Div text = new Div(new H3("User " + id), status);
        text.addClassName("grow");

        Button reload = new Button(failed.map(again -> again ? "Retry" : "Refresh"));
        reload.addClickListener(click -> user.peek().value().load().refresh());

        Div card = new Div(text, Counted.badge(user), reload);
        card.addClassNames("user", "row");
        return card;
    }
}
