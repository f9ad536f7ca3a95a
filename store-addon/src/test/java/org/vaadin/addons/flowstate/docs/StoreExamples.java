package org.vaadin.addons.flowstate.docs;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Store;
import org.vaadin.addons.flowstate.store.StoreFamily;
import org.vaadin.addons.flowstate.store.StoreProvider;
import org.vaadin.addons.flowstate.store.Stores;

/** The code in docs/stores.md and docs/testing.md. */
class StoreExamples {
    record Cart(List<String> items) implements Serializable {}

    static final Store<Cart> CART = Store.session("cart", () -> new Cart(List.of()));
    static final Store<Double> PRICE = Store.application("price", () -> 0.0).maxPushesPerSecond(10);

    static final StoreFamily<Long, String> NOTES = Store.family(Scope.APPLICATION, "note", id -> "");

    static class PriceFeed {
        private final State<Double> price;

        PriceFeed(Stores stores) {
            price = stores.use(PRICE);
        }

        void onTick(double latest) {
            price.set(latest);
        }
    }

    public static class StartFeed implements VaadinServiceInitListener {
        @Override
        public void serviceInit(ServiceInitEvent event) {
            new PriceFeed(Stores.of(event.getSource())).onTick(1.5);
        }
    }

    static class CartView extends Div {
        CartView() {
            ListState<String> items = CART.use().list(Cart::items);
            add(new Span(items.size().map(count -> count + " in the cart")));
            add(new Span(PRICE.use().map(price -> price + " each")));
            add(new Button("Add", click -> items.add("apple")));
        }
    }

    static class ShopLayout extends StoreProvider {
        ShopLayout() {
            provide(CART);
        }
    }

    @BeforeEach
    void startVaadin() {
        MockVaadin.setup();
    }

    @AfterEach
    void stopVaadin() {
        MockVaadin.tearDown();
    }

    @Test
    void familiesAndProviders() {
        State<String> note = NOTES.use(42L);
        Live<List<Long>> open = Stores.current().keys(NOTES);

        Div layout = new Div();
        layout.add(new StoreProvider().provide(CART, new Cart(List.of("gift"))).add(CartView::new));

        assertThat(note.get()).isEmpty();
        assertThat(open.get()).containsExactly(42L);
        assertThat(layout.getElement().getTextRecursively()).startsWith("1 in the cart");
    }

    @Test
    void addingAnItemUpdatesTheCount() {
        StoreProvider.current().provide(CART, new Cart(List.of("pear")));
        UI.getCurrent().add(new CartView());

        _click(_get(Button.class, spec -> spec.withText("Add")));

        _get(Span.class, spec -> spec.withText("2 in the cart"));
        assertThat(CART.use().get().items()).containsExactly("pear", "apple");
    }

    @Test
    void aWriteFromAnotherThreadShows() {
        UI.getCurrent().add(new CartView());
        State<Double> price = PRICE.use();

        CompletableFuture.runAsync(() -> price.set(2.5)).join();

        _get(Span.class, spec -> spec.withText("2.5 each"));
    }

    @Test
    void aServiceNeedsNoVaadin() {
        try (Stores stores = new Stores()) {
            new PriceFeed(stores).onTick(3.0);
            assertThat(stores.use(PRICE).get()).isEqualTo(3.0);
        }
    }
}
