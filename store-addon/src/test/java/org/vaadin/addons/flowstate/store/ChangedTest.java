package org.vaadin.addons.flowstate.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.vaadin.flow.component.html.Span;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.persist.Backend;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.store.internal.container.ApplicationScope;
import org.vaadin.addons.flowstate.store.internal.news.Topics;
import org.vaadin.addons.flowstate.testing.LocalCluster;
import org.vaadin.addons.flowstate.testing.Tab;

class ChangedTest extends OnLoads {
    interface Animal {}

    record Dog() implements Animal {}

    record Cat() implements Animal {}

    private Span following(Class<?> type, Tab in) {
        Loader<Integer, String> loader = Loader.<Integer, String>of(
                        Scope.SESSION, type.getSimpleName(), (id, stores) -> fetch(id))
                .refreshOn(type);
        return in.label(() -> loader.use(1).select(OnLoads::describe));
    }

    @Test
    void aChangeConcernsSupertypesAndSubtypesButNoSibling() {
        Span dogs = following(Dog.class, tab);
        Span cats = following(Cat.class, tab);
        Span animals = following(Animal.class, tab);
        IntStream.range(0, 3).forEach(i -> finishOne());
        awaitText(animals, "user 1 #3");

        app.stores().changed(Dog.class);
        awaitText(dogs, "loading after user 1 #1");
        awaitText(animals, "loading after user 1 #3");
        assertThat(tab.text(cats)).isEqualTo("user 1 #2");

        app.stores().changed(Animal.class);
        awaitText(cats, "loading after user 1 #2");
    }

    @Test
    void aSessionSeesItsOwnChangeAtOnceEvenInABurst() {
        app.stores().setExecutor(Runnable::run);
        Span dogs = following(Dog.class, tab);
        for (int i = 0; i < 3; i++) {
            int before = calls.get();
            tab.run(() -> Stores.current().changed(Dog.class));
            assertThat(calls.get()).isGreaterThan(before);
        }
        await().untilAsserted(() -> assertThat(tab.text(dogs)).isEqualTo("user 1 #" + calls.get()));
    }

    @Test
    void theNewsReachesOtherNodesAndOneThatWasCutOffRefreshes() {
        LocalCluster cluster = new LocalCluster();
        LocalCluster.ClusterNode line = cluster.node();
        LocalCluster.ClusterNode otherLine = cluster.node();
        app.service().getContext().setAttribute(Backend.class, line);
        app.stores().setExecutor(Runnable::run);
        AtomicReference<String> table = new AtomicReference<>("first");
        Loader<Integer, String> loader = Loader.<Integer, String>of(Scope.SESSION, "dogs", (id, stores) -> table.get())
                .refreshOn(Dog.class);
        Span dogs = label(() -> loader.use(1));
        // As listening begins everything is refreshed, for what was missed before.
        await().until(() ->
                ApplicationScope.of(app.stores()).invalidations(Topics.ALL).peek() == 1);
        awaitText(dogs, "first");

        try (Stores other = new Stores(new Stores.Beans() {
            @Override
            public <B> Optional<B> find(Class<B> type) {
                return Optional.of(otherLine).filter(type::isInstance).map(type::cast);
            }
        })) {
            table.set("heard");
            other.changed(Dog.class);
            awaitText(dogs, "heard");
            assertThat(otherLine.listeners()).isZero();

            line.cut();
            table.set("missed");
            other.changed(Dog.class);
            await().until(() -> otherLine.attempts() == 2);
            assertThat(tab.text(dogs)).isEqualTo("heard");
            line.mend();
            awaitText(dogs, "missed");

            other.changed(Cat.class);
            table.set("said while closing");
            other.changed(Dog.class);
        }
        awaitText(dogs, "said while closing");
    }
}
