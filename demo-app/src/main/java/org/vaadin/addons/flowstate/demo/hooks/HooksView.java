package org.vaadin.addons.flowstate.demo.hooks;

import static java.time.format.DateTimeFormatter.ISO_LOCAL_TIME;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import java.time.LocalTime;
import org.vaadin.addons.flowstate.demo.DemoPage;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.store.StoreProvider;

@Route("hooks")
@Menu(title = "Hooks", icon = "vaadin:puzzle-piece", order = 2)
@StyleSheet("styles/hooks.css")
public class HooksView extends DemoPage {

    public HooksView() {
        super("Hooks", "Press the buttons and watch the run counts: a hook runs again only when what it read changes.");
        Div cards = new Div(
                card("Nested counters", "Each provider has its own counter, and the nearest wins.", counters()),
                card(
                        "User cards",
                        "One hook for each id. User 3 fails every other time.",
                        UserCard.card(1),
                        UserCard.card(2),
                        UserCard.card(3)),
                card("Shared clock", "An application hook: every visitor sees this run count.", clock()),
                card("Built from two others", "It reads the clock's minute and the session counter.", summary()));
        cards.addClassNames("hooks", "columns");
        add(cards);
    }

    private static Div counters() {
        Div session = Counter.panel("Session");
        session.add(new StoreProvider()
                .provide(Counter.HOOK, h -> Counter.useCounter(h, 10))
                .add(() -> {
                    Div outer = Counter.panel("Outer provider");
                    outer.add(new StoreProvider()
                            .provide(Counter.HOOK, h -> Counter.useCounter(h, 100))
                            .add(() -> Counter.panel("Inner provider")));
                    return outer;
                }));
        return session;
    }

    private static Div clock() {
        Live<Counted<LocalTime>> clock = Clock.TIME.use();
        Span time = new Span(clock.map(counted -> ISO_LOCAL_TIME.format(counted.value()) + " UTC"));
        time.addClassName("figure");
        return withRuns(time, clock);
    }

    private static Div summary() {
        Live<Counted<String>> summary = Clock.SUMMARY.use();
        return withRuns(new Span(summary.map(Counted::value)), summary);
    }

    private static Div withRuns(Span value, Live<? extends Counted<?>> hook) {
        value.addClassName("grow");
        Div row = new Div(value, Counted.badge(hook));
        row.addClassName("row");
        return row;
    }

    private static Div card(String title, String explanation, Component... content) {
        Paragraph note = new Paragraph(explanation);
        note.addClassName("muted");
        Div card = new Div(new Div(new H2(title), note));
        card.add(content);
        card.addClassNames("card", "stack");
        return card;
    }
}
