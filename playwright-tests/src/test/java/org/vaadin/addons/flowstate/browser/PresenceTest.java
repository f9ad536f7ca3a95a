package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.vaadin.flow.component.checkbox.CheckboxGroup;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.presence.Participant;
import org.vaadin.addons.flowstate.presence.Presence;
import org.vaadin.addons.flowstate.state.State;

class PresenceTest extends BrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>Ann";

    record Line(int id, String text) {}

    record Order(String title, String code, Set<String> tags, List<Line> lines) {}

    private final String topic = UUID.randomUUID().toString();
    private final State<Order> order =
            State.of(new Order("", "", Set.of(), List.of(new Line(1, "one"), new Line(2, "two"))));

    private final class Editor extends Div {
        final Presence here;

        Editor(String name) {
            Form<Order> form = Form.live(this, order, Rules.of(r -> {}));
            here = Presence.join(this, topic, Participant.of(name, name));
            Div rows = new Div();
            Bind.children(rows, form.state().list(Order::lines, Line::id), line -> {
                TextField text = new TextField("Line " + line.peek().id());
                return form.field(text, line.at(Line::text));
            });
            Input code = new Input();
            code.setAriaLabel("Code");
            add(
                    here.avatars(),
                    form.field(new TextField("Title"), Order::title),
                    form.field(code, Order::code),
                    form.field(new CheckboxGroup<>("Tags", "red", "blue"), Order::tags),
                    rows);
            here.highlight(form);
        }
    }

    static Locator avatars(Page page) {
        return page.locator("vaadin-avatar-group > vaadin-avatar:not([slot=overflow])");
    }

    static Locator outlines(Locator field) {
        return field.locator("vaadin-field-outline[has-active-user]");
    }

    private static Locator field(Page page, String label) {
        return page.locator("vaadin-text-field, vaadin-checkbox").filter(new Locator.FilterOptions().setHasText(label));
    }

    @Test
    void aHighlightFollowsItsPersonAndItsRow() {
        Visitor<Editor> ann = show(() -> new Editor(MARKUP));
        Page anns = ann.page();
        anns.getByLabel("Title").focus();
        Page bobs = show(() -> new Editor("Bob")).page();
        Locator anyOutline = outlines(bobs.locator("main"));

        assertThat(outlines(field(bobs, "Title"))).hasCount(1);
        assertThat(outlines(anns.locator("main"))).hasCount(0);
        field(bobs, "Title").hover();
        assertThat(bobs.locator("vaadin-user-tag").first()).hasText(MARKUP);
        assertThat(bobs.locator("img[src=x]")).hasCount(0);
        Assertions.assertThat(bobs.locator("vaadin-user-tag").first().evaluate("tag => tag.colorIndex"))
                .isEqualTo(avatars(bobs).first().evaluate("avatar => avatar.colorIndex"))
                .isEqualTo(avatars(anns).first().evaluate("avatar => avatar.colorIndex"));

        anns.getByLabel("blue").focus();
        assertThat(outlines(field(bobs, "blue"))).hasCount(1);
        assertThat(anyOutline).hasCount(1);

        anns.getByLabel("Code").focus();
        assertThat(bobs.getByLabel("Code")).hasCSS("outline-style", "solid");
        assertThat(anyOutline).hasCount(0);

        anns.getByLabel("Line 2").focus();
        assertThat(outlines(field(bobs, "Line 2"))).hasCount(1);
        order.list(Order::lines, Line::id).insert(0, new Line(3, "three"));
        order.list(Order::lines, Line::id).move(2, 1);
        assertThat(bobs.locator("vaadin-text-field label"))
                .hasText(new String[] {"Title", "Line 3", "Line 2", "Line 1"});
        assertThat(outlines(field(bobs, "Line 2"))).hasCount(1);
        assertThat(anyOutline).hasCount(1);

        anns.getByLabel("Line 3").focus();
        assertThat(outlines(field(bobs, "Line 3"))).hasCount(1);
        ann.run(view -> new Dialog(new TextField("Other")).open());
        assertThat(anyOutline).hasCount(0);
    }

    @Test
    void aSlowReloadShowsNoChangeAndAClosedTabGoes() {
        Visitor<Editor> ann = show(() -> new Editor("Ann"));
        Visitor<Editor> bob = show(() -> new Editor("Bob"));
        Page third = show(() -> new Editor("Cy")).page();
        List<List<String>> seen = new CopyOnWriteArrayList<>();
        bob.run(view -> view.here
                .participants()
                .subscribe(
                        view,
                        people ->
                                seen.add(people.stream().map(Participant::name).toList())));

        // Ann's new page is held up until a tab that closed after her old one has gone.
        List<Route> held = new CopyOnWriteArrayList<>();
        ann.page().route(url -> url.contains("v-r=init"), held::add);
        ann.page().evaluate("setTimeout(() => location.reload())");
        ann.page().waitForCondition(() -> !held.isEmpty());
        third.close();
        assertThat(avatars(bob.page())).hasCount(2);
        held.getFirst().resume();
        assertThat(avatars(ann.page())).hasCount(2);
        Assertions.assertThat(seen).containsExactly(List.of("Ann", "Bob"));

        ann.page().getByLabel("Title").focus();
        assertThat(outlines(field(bob.page(), "Title"))).hasCount(1);
        // Vaadin's own goodbye is left out, as it is ignored for a view that is preserved on refresh.
        ann.page().evaluate("""
                () => {
                  const send = navigator.sendBeacon.bind(navigator);
                  navigator.sendBeacon = (url, body) => url.includes('v-r=uidl') || send(url, body);
                }""");
        ann.page().close();
        // Less than a lost connection would take.
        assertThat(avatars(bob.page())).hasCount(1, new LocatorAssertions.HasCountOptions().setTimeout(8000));
        assertThat(outlines(field(bob.page(), "Title"))).hasCount(0);
    }
}
