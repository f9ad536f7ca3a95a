package org.vaadin.addons.flowstate.demo.plugins;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.NativeTableRow;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.store.Store;

class PluginsViewTest extends DemoTest {

    @Autowired
    private MeterRegistry registry;

    private static Button button(String text) {
        return _get(Button.class, spec -> spec.withText(text));
    }

    private static String text(String className) {
        return _get(Component.class, spec -> spec.withClasses(className))
                .getElement()
                .getTextRecursively();
    }

    @Test
    void theCartAddsUpAndUndoesAndRedoes() {
        open(PluginsView.class);
        assertThat(button("Undo").isEnabled()).isFalse();

        _click(button("Add tea"));
        _click(button("+"));
        assertThat(text("plugins-lines")).isEqualTo("Tea1 edit−2+€5.60");
        _click(button("Empty"));
        assertThat(text("figure")).isEqualTo("€0.00");
        _click(button("Undo"));
        assertThat(text("figure")).isEqualTo("€5.60");
        _click(button("Redo"));

        assertThat(text("plugins-lines")).isEmpty();
        assertThat(button("Redo").isEnabled()).isFalse();
    }

    @Test
    void theLimitIsExplained() {
        open(PluginsView.class);

        IntStream.rangeClosed(0, Cart.MOST_OF_EACH).forEach(i -> _click(button("Add tea")));

        assertThat(text("plugins-quantity")).isEqualTo("9");
        assertThat(text("error")).isEqualTo("You can order 1 to 9 of each.");
    }

    @Test
    void theInspectorReachesOnlyTheVisitorsCart() {
        Store.application("plugins-test-shared", () -> 0).use();
        open(PluginsView.class);

        assertThat(_find(NativeTableRow.class).stream().skip(1))
                .extracting(row -> row.getElement().getChild(0).getTextRecursively())
                .containsExactlyInAnyOrder("cart", "cart-total");
    }

    @Test
    void theActuatorsRegistryCountsTheWrites() {
        open(PluginsView.class);
        var writes = registry.get("flowstate.writes").tag("store", "cart").counter();
        double before = writes.count();

        _click(button("Add tea"));

        assertThat(writes.count()).isEqualTo(before + 1);
    }
}
