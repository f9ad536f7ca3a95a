package org.vaadin.addons.flowstate.browser.live;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.browser.BrowserTest;
import org.vaadin.addons.flowstate.browser.Visitor;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.url.Url;

class UrlInBrowserTest extends BrowserTest {
    record Search(String text, Long id) {}

    record Note(String text) {}

    private final AtomicInteger built = new AtomicInteger();
    private final AtomicInteger navigations = new AtomicInteger();
    private volatile State<Search> search;

    private Div view() {
        built.incrementAndGet();
        Div view = new Div();
        search = Url.state(view, new Search("", null), Search::id);
        State<String> text = search.at(Search::text);
        TextField filter = new TextField("Filter");
        filter.setValueChangeMode(ValueChangeMode.EAGER);
        filter.bindValue(text, text::set);
        Form<Note> form = Form.of(new Note(""), Rules.of(checks -> {}));
        form.confirmLeaving(view);
        UI.getCurrent().addBeforeLeaveListener(event -> navigations.incrementAndGet());
        view.add(
                filter,
                form.field(new TextField("Note"), Note::text),
                new Span(search.map(Search::toString)),
                new Button("Everything", click -> Url.push(() -> text.set(""))));
        return view;
    }

    private static void assertAt(Page page, String base, String query, String state) {
        assertThat(page).hasURL(base + query);
        assertThat(page.getByText("Search[")).hasText("Search[" + state + "]");
    }

    @Test
    void aLinkAReloadBackAndForwardRestoreItWithNoNavigation() {
        Visitor<Div> ann = show(this::view);
        Page page = ann.page();
        String base = page.url();
        visit(page, base + "?theme=d%7Eark&id=seven&text=a+%26+b#top");
        assertAt(page, base, "?theme=d%7Eark&id=seven&text=a+%26+b#top", "text=a & b, id=null");
        built.set(0);
        navigations.set(0);
        page.getByLabel("Note").fill("unsaved");
        Object entries = page.evaluate("history.length");

        page.getByLabel("Filter").fill("");
        page.getByLabel("Filter").pressSequentially("<ä> #1");
        String typed = "?theme=d%7Eark&text=%3C%C3%A4%3E%20%231";
        assertAt(page, base, typed + "#top", "text=<ä> #1, id=null");
        Assertions.assertThat(page.evaluate("history.length")).isEqualTo(entries);

        search.at(Search::id).set(7L);
        assertAt(page, base, typed + "&id=7#top", "text=<ä> #1, id=7");
        page.getByText("Everything").click();
        assertAt(page, base, "?theme=d%7Eark&id=7#top", "text=, id=7");

        page.evaluate("history.back()");
        assertAt(page, base, typed + "&id=7#top", "text=<ä> #1, id=7");
        page.evaluate("history.back()");
        assertAt(page, base, typed + "#top", "text=<ä> #1, id=null");
        page.evaluate("history.go(2)");
        assertAt(page, base, "?theme=d%7Eark&id=7#top", "text=, id=7");
        assertThat(page.getByLabel("Note")).hasValue("unsaved");
        Assertions.assertThat(List.of(built.get(), navigations.get())).containsOnly(0);

        page.onDialog(question -> question.accept());
        page.reload();
        assertAt(page, base, "?theme=d%7Eark&id=7#top", "text=, id=7");
    }

    @Test
    void aWriteThatCrossesAQuestionArrivesIfTheUserStaysAndNotIfTheyLeave() {
        Visitor<Div> ann = show(this::view);
        Page page = ann.page();
        String base = page.url();
        ann.run(view -> view.add(new Anchor(URI.create(base).getPath().substring(1) + "?other=1", "Elsewhere")));
        page.getByLabel("Note").fill("unsaved");

        page.getByText("Elsewhere").click();
        page.getByText("Stay").waitFor();
        search.at(Search::text).set("kept");
        ann.settle();
        page.getByText("Stay").click();
        assertAt(page, base, "?text=kept", "text=kept, id=null");

        page.getByText("Elsewhere").click();
        page.getByText("Stay").waitFor();
        search.at(Search::text).set("left");
        ann.settle();
        page.getByText("Leave", new Page.GetByTextOptions().setExact(true)).click();
        assertAt(page, base, "?other=1", "text=, id=null");
        search.at(Search::id).set(1L);
        assertAt(page, base, "?other=1&id=1", "text=, id=1");
    }

    // Vaadin's first request holds the query string encoded once more, and the address as its referrer.
    @Test
    void theLongestAddressThatIsWrittenCanBeReloaded() {
        Visitor<Div> ann = show(this::view);
        Page page = ann.page();
        String base = page.url();
        String longest = "ä".repeat(330);

        search.set(new Search(longest, 1L));
        assertThat(page).hasURL(base + "?text=" + "%C3%A4".repeat(330) + "&id=1");
        visit(page, page.url());
        assertThat(page.getByLabel("Filter")).hasValue(longest);

        ann.settle();
        search.set(new Search(longest + longest, 2L));
        assertThat(page).hasURL(base + "?id=2");
    }
}
