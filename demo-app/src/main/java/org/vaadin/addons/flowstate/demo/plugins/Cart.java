package org.vaadin.addons.flowstate.demo.plugins;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.plugin.Preset;
import org.vaadin.addons.flowstate.plugin.ReadOnly;
import org.vaadin.addons.flowstate.plugin.Reducer;
import org.vaadin.addons.flowstate.store.Hook;
import org.vaadin.addons.flowstate.store.Store;

record Cart(List<Line> lines) implements Serializable {

    static final int MOST_OF_EACH = 9;

    static final Store<Cart> STORE = Store.session("cart", () -> new Cart(List.of()))
            .with(Preset.each(Cart::lines)
                    .then(Line::quantity)
                    .refuse(n -> n < 1 || n > MOST_OF_EACH, "You can order 1 to " + MOST_OF_EACH + " of each."))
            .with(ReadOnly.plugin())
            .with(History.plugin(20))
            .with(Edits.plugin());

    static final Reducer<Cart, Event> REDUCER = Reducer.of(Cart::reduce);

    static final Hook<Integer> TOTAL = Hook.session(
            "cart-total",
            h -> h.use(STORE).get().lines().stream().mapToInt(Line::cents).sum());

    Cart {
        lines = List.copyOf(lines);
    }

    record Line(Product product, int quantity) implements Serializable {
        int cents() {
            return product.cents * quantity;
        }
    }

    sealed interface Event {}

    record Add(Product product) implements Event {}

    record Take(Product product) implements Event {}

    record Empty() implements Event {}

    Cart reduce(Event event) {
        return switch (event) {
            case Add(Product product) -> plus(product, 1);
            case Take(Product product) -> plus(product, -1);
            case Empty() -> new Cart(List.of());
        };
    }

    private Cart plus(Product product, int more) {
        Map<Product, Integer> quantities = new LinkedHashMap<>();
        lines.forEach(line -> quantities.put(line.product(), line.quantity()));
        quantities.merge(product, more, Integer::sum);
        return new Cart(quantities.entrySet().stream()
                .filter(entry -> entry.getValue() > 0)
                .map(entry -> new Line(entry.getKey(), entry.getValue()))
                .toList());
    }
}
