package org.vaadin.addons.flowstate.docs;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.function.SerializableRunnable;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.vaadin.addons.flowstate.plugin.ActionStatus;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Async;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.HookContext;
import org.vaadin.addons.flowstate.store.HookFamily;
import org.vaadin.addons.flowstate.store.Load;
import org.vaadin.addons.flowstate.store.Loader;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.Stores;

/** The code in docs/hooks.md. */
class HookExamples {
    record Stopwatch(int seconds, SerializableRunnable toggle) {}

    static final Hook<Stopwatch> STOPWATCH = Hook.session("stopwatch", h -> {
        State<Integer> seconds = h.useState(0);
        State<Boolean> running = h.useState(false);
        h.useInterval(running.get() ? Duration.ofSeconds(1) : null, () -> seconds.update(n -> n + 1));
        return new Stopwatch(seconds.get(), () -> running.update(on -> !on));
    });

    void use(Span label, Button button) {
        Live<Stopwatch> stopwatch = STOPWATCH.use();
        label.bindText(stopwatch.select(watch -> watch.seconds() / 60 + " min"));
        button.addClickListener(click -> stopwatch.peek().toggle().run());
    }

    static <T> T usePrevious(HookContext h, T value) {
        return h.useRef(value).getAndSet(value);
    }

    interface Catalogue {
        List<String> search(String text);

        String describe(long id);

        String rename(long id, String name);
    }

    static final Store<String> QUERY = Store.ui("query", () -> "");

    static final Hook<Async<List<String>>> RESULTS = Hook.ui("results", h -> {
        String query = h.use(QUERY).get();
        Catalogue catalogue = h.bean(Catalogue.class);
        return h.useLoad(() -> catalogue.search(query), query).state().get();
    });

    void show(Span status) {
        status.bindText(RESULTS.use().map(results -> switch (results) {
            case Async.Loading<List<String>> loading -> "Searching";
            case Async.Ready<List<String>> ready -> ready.value().size() + " found";
            case Async.Failed<List<String>> failed -> "The search failed";
        }));
    }

    static final Loader<Long, String> PRODUCTS = Loader.of(
            Scope.APPLICATION,
            "products",
            (id, app) -> app.bean(Catalogue.class).describe(id));

    static final Store<String> EDITOR = Store.session("editor", () -> "").with(PRODUCTS.invalidatedBy("save"));

    static final HookFamily<Long, String> TITLES = Hook.family(Scope.SESSION, "title", (h, id) -> {
        return h.use(PRODUCTS.member(id)).get().latest().orElse("Product " + id);
    });

    void follow(Span panel, Live<Long> selected) {
        panel.bindText(Live.computed(() -> TITLES.use(selected.get()).get()));
    }

    static final Loader<Long, String> DESCRIPTIONS = Loader.<Long, String>of(
                    Scope.SESSION,
                    "descriptions",
                    (id, app) -> app.bean(Catalogue.class).describe(id))
            .staleAfter(Duration.ofSeconds(30))
            .retrying(3, Duration.ofSeconds(1))
            .refreshOn(Product.class);

    record Product(long id) {}

    static final Store<String> RENAMING = Store.ui("renaming", () -> "").with(ActionStatus.plugin());

    void rename(Button save, Catalogue catalogue, long id) {
        State<String> name = RENAMING.use();
        Load<String> product = Stores.current().load(PRODUCTS, id);
        save.bindEnabled(ActionStatus.of(name).pending("rename").select(pending -> !pending));
        save.addClickListener(click -> {
            String typed = name.peek();
            var unused = name.action("rename").async(() -> product.set(typed, () -> catalogue.rename(id, typed)));
        });
    }

    void late(State<String> report, CompletableFuture<String> job) {
        var unused = job.thenAccept(result -> report.tryBatch(() -> report.set(result)));
    }
}
