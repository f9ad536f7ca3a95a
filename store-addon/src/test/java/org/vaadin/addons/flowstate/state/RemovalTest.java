package org.vaadin.addons.flowstate.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.shared.Registration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.testing.App;
import org.vaadin.addons.flowstate.testing.Tab;

/** A binding ends for good, whenever and however often it is removed. */
class RemovalTest {
    @RegisterExtension
    final App app = new App();

    record Names(List<String> all) {}

    @Test
    void aBindingThatIsReplacedWhileItsComponentAttachesStaysEnded() {
        ListState<String> names = State.of(new Names(List.of("Ann", "Bob"))).list(Names::all);
        State<Integer> chosen = State.of(0);
        Tab tab = app.tab();
        Span label = tab.show(() -> {
            Span span = new Span();
            chosen.subscribe(span, index -> Bind.text(span, names.at(index)));
            Bind.text(span, names.at(0));
            return span;
        });
        tab.run(label::removeFromParent);
        chosen.set(1);
        tab.run(() -> tab.ui().add(label));

        tab.run(() -> names.at(0).set("Amy"));
        assertThat(tab.text(label)).isEqualTo("Bob");
        tab.close();
        assertThat(names.store().subscribers()).isZero();
    }

    @Test
    void rowsStayIfTheirBindingIsRemovedWhileTheParentDetaches() {
        ListState<String> names = State.of(new Names(List.of("Ann", "Bob"))).list(Names::all);
        AtomicReference<Registration> binding = new AtomicReference<>();
        Tab tab = app.tab();
        Div rows = tab.show(() -> {
            Div parent = new Div();
            parent.getElement().addDetachListener(event -> binding.get().remove());
            binding.set(Bind.children(parent, names, name -> new Span(name.peek())));
            return parent;
        });

        tab.run(rows::removeFromParent);
        tab.run(() -> tab.ui().add(rows));

        assertThat(tab.text(rows)).isEqualTo("AnnBob");
    }

    @Test
    void aBindingThatIsMadeWhileItsComponentDetachesWaitsForTheNextAttach() {
        ListState<String> names = State.of(new Names(List.of("Ann"))).list(Names::all);
        Tab tab = app.tab();
        Span label = tab.show(() -> {
            Span span = new Span();
            span.addDetachListener(event -> Bind.text(span, names.at(0)));
            return span;
        });

        tab.run(label::removeFromParent);
        assertThat(names.store().subscribers()).isZero();

        names.at(0).set("Amy");
        tab.run(() -> tab.ui().add(label));
        assertThat(tab.text(label)).isEqualTo("Amy");
        tab.close();
        assertThat(names.store().subscribers()).isZero();
    }

    @Test
    void removingABindingAgainDoesNothing() {
        State<Names> state = State.of(new Names(List.of("Ann")));
        ListState<String> keyed = state.list(Names::all, String::toString);
        Tab tab = app.tab();
        Grid<String> grid = tab.show(Grid::new);
        List<Registration> bindings = List.of(
                tab.call(() -> Bind.text(new Span(), keyed.at(0))),
                tab.call(() -> Bind.children(new Div(), keyed, name -> new Span())),
                tab.call(() -> Bind.children(new Div(), state.list(Names::all), name -> new Span())),
                tab.call(() -> Bind.items(new Grid<String>(), keyed.select(all -> all), String::toString)),
                tab.call(() -> Bind.items(grid, keyed)),
                tab.call(() -> Bind.selection(grid, keyed, State.<String>of(null))));

        tab.run(() -> bindings.forEach(Registration::remove));
        tab.run(() -> bindings.forEach(Registration::remove));

        assertThat(state.store().subscribers()).isZero();
    }
}
