package org.vaadin.addons.flowstate.store;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.orderedlayout.VerticalLayout;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Route;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Board;
import org.vaadin.addons.flowstate.testing.Tab;
import org.vaadin.addons.flowstate.testing.Task;

public class ProviderTest {
    private static final Store<Integer> COUNT = Store.session("count", () -> 0);
    private static final Store<String> NAME = Store.application("name", () -> "global");
    private static final Hook<String> LABEL =
            Hook.ui("label", h -> h.use(NAME).get() + h.use(COUNT).get());

    @Route("plain")
    public static class Panel extends Span {
        final State<Integer> count = COUNT.use();

        public Panel() {
            bindText(count.map(String::valueOf));
        }
    }

    public static class ShopLayout extends StoreProvider {
        public ShopLayout() {
            provide(COUNT, 7);
        }
    }

    @Route(value = "shop", layout = ShopLayout.class)
    public static class ShopView extends Panel {}

    @Route(value = "cart", layout = ShopLayout.class)
    public static class CartView extends Panel {}

    @RegisterExtension
    final App app = new App(Panel.class, ShopView.class, CartView.class, GuardedView.class);

    private Tab tab;

    @BeforeEach
    void open() {
        tab = app.tab();
    }

    @Test
    void eachSubtreeSeesItsNearestProviderFromItsConstructorOn() {
        Div page = tab.show(() -> new Div(
                new Panel(),
                new StoreProvider()
                        .provide(COUNT, 1)
                        .add(() -> new Div(
                                new Panel(),
                                new StoreProvider().provide(COUNT, 3).add(Panel::new),
                                new StoreProvider().provide(NAME).add(Panel::new)))));

        assertThat(tab.text(page)).isEqualTo("0131");
    }

    @Test
    void codeOfUnknownWhereaboutsIsNeverSilentlyGivenTheOuterInstance() {
        Div inside = new Div();
        Panel early = tab.call(Panel::new);
        StoreProvider provider =
                tab.show(() -> new StoreProvider().provide(COUNT, 3).add(() -> new Div(inside)));

        tab.run(() -> {
            assertThatThrownBy(Panel::new)
                    .hasMessageContaining("has its own store 'count'")
                    .hasMessageContaining("use(component)");
            assertThatThrownBy(() -> provider.add(() -> early)).hasMessageContaining("built outside its StoreProvider");
            assertThat(COUNT.use(inside).get()).isEqualTo(3);
            assertThat(COUNT.use(tab.ui()).get()).isZero();
            assertThat(StoreProvider.build(inside, Panel::new).count.get()).isEqualTo(3);

            Span stray = new Span();
            COUNT.use(stray);
            assertThatThrownBy(() -> inside.add(stray)).hasMessageContaining("Span used 'count' before it was placed");
        });
    }

    @Test
    void rowsThatABindingBuildsLaterSeeTheProvider() {
        ListState<Task> tasks = State.of(Board.of(1)).list(Board::tasks, Task::id);
        StoreProvider provider =
                tab.show(() -> new StoreProvider().provide(COUNT, 3).add(() -> {
                    Div rows = new Div();
                    Bind.children(rows, tasks, task -> new Panel());
                    return rows;
                }));

        tasks.add(Task.of(2));

        assertThat(tab.text(provider)).isEqualTo("33");
    }

    @Test
    void aRouterLayoutProvidesForItsViewsAndNotForOthers() {
        ShopView shop = tab.navigate(ShopView.class);
        shop.count.update(n -> n + 1);

        assertThat(tab.text(tab.navigate(CartView.class))).isEqualTo("8");
        assertThat(tab.text(tab.navigate(Panel.class))).isEqualTo("0");
        assertThat(shop.count.store().isDestroyed()).isTrue();
        assertThat(tab.text(tab.navigate(ShopView.class))).isEqualTo("7");
    }

    @Test
    void aProvidedHookUsesWhatItsProviderHas() {
        StoreProvider provider = tab.show(
                () -> new StoreProvider().provide(COUNT, 3).provide(LABEL).add(() -> new Span(LABEL.use())));

        assertThat(tab.text(provider)).isEqualTo("global3");
        assertThat(tab.call(() -> _get(provider, HookHost.class).name())).isEqualTo("label");
    }

    @Test
    void movingAProviderKeepsItsInstancesAndRemovingItEndsThem() {
        StoreProvider provider =
                tab.show(() -> new StoreProvider().provide(COUNT, 3).add(Panel::new));
        State<Integer> count = tab.call(() -> COUNT.use(provider));

        tab.show(() -> new VerticalLayout(provider));
        count.set(4);
        assertThat(tab.text(provider)).isEqualTo("4");

        tab.run(provider::removeFromParent);
        assertThat(count.store().isDestroyed()).isTrue();

        tab.run(() -> tab.ui().add(provider));
        assertThat(tab.text(provider)).isEqualTo("3");
    }

    @Test
    void theUisOwnProviderReplacesStoresAndHooksInATest() {
        Hook<String> real = Hook.session("real", h -> "real");

        tab.run(() -> {
            StoreProvider.current()
                    .provide(NAME, "fake")
                    .provide(real, h -> h.use(NAME).get() + " hook");

            assertThat(real.use().get()).isEqualTo("fake hook");
            assertThat(LABEL.use().get()).isEqualTo("fake0");
            assertThat(app.stores().use(NAME).get()).isEqualTo("fake");
            assertThatThrownBy(() -> StoreProvider.current().provide(NAME))
                    .hasMessageContaining("before the first use()");
        });
        assertThat(app.stores().use(NAME).get()).isEqualTo("global");
    }

    @Test
    void aHostShowsNothingAndGoesWithItsHook() {
        Hook<Integer> wide = Hook.application("wide", h -> 1);
        tab.run(() -> List.of(LABEL, wide).forEach(hook -> hook.use()));

        tab.run(() -> assertThat(_find(tab.ui(), HookHost.class))
                .allSatisfy(host -> assertThat(host.getStyle().get("display")).isEqualTo("none"))
                .extracting(HookHost::name)
                .containsExactly("label", "wide"));
        app.stores().destroy(wide);

        assertThat(tab.call(() -> _find(tab.ui(), HookHost.class)))
                .extracting(HookHost::name)
                .containsExactly("label");
    }

    @Route("guarded")
    public static class GuardedView extends Div implements BeforeEnterObserver {
        public GuardedView() {
            add(new StoreProvider().provide(COUNT, 3).add(Panel::new));
        }

        @Override
        public void beforeEnter(BeforeEnterEvent event) {
            event.forwardTo(Panel.class);
        }
    }

    @Test
    void aProviderThatIsNeverShownIsForgotten() {
        tab.run(() -> tab.ui().navigate("guarded"));
        assertThat(tab.text(tab.ui().getCurrentView())).isEqualTo("0");

        StoreProvider later =
                tab.call(() -> new StoreProvider().provide(COUNT, 3).add(Panel::new));
        assertThat(tab.call(() -> COUNT.use().get())).isZero();
        assertThat(tab.text(tab.show(() -> later))).isEqualTo("3");
    }
}
