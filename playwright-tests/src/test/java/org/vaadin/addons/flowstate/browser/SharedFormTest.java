package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class SharedFormTest extends BrowserTest {
    private static Locator input(Page page, String card, String label) {
        return page.locator("#" + card)
                .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
                .and(page.locator("input"));
    }

    private static void click(Page page, String button) {
        page.getByRole(
                        AriaRole.BUTTON,
                        new Page.GetByRoleOptions().setName(button).setExact(true))
                .click();
    }

    @Test
    void editsOfDifferentFieldsAreBothKeptAndErrorsShowOnlyToWhoeverTouchedThem() {
        Page a = open("/shared-form");
        Page b = open("/shared-form");
        input(a, "live", "Title").fill("");
        input(b, "live", "Venue").fill("Harbour");
        assertThat(input(a, "live", "Venue")).hasValue("Harbour");
        assertThat(input(b, "live", "Title")).hasValue("");

        Page c = open("/shared-form");
        assertThat(input(c, "live", "Venue")).hasValue("Harbour");
        assertThat(input(c, "live", "Title")).hasValue("");
        assertThat(a.locator("#live [invalid] > [slot=error-message]")).hasText("Enter a title");
        assertThat(b.locator("#live [invalid]")).hasCount(0);
        assertThat(c.locator("#live [invalid]")).hasCount(0);
        input(c, "live", "Title").fill("Java evening");
        assertThat(a.locator("#live [invalid]")).hasCount(0);
    }

    @Test
    void fastTypingOverASlowLinkLosesNothingAndIsNotEchoed() {
        Page typist = newPage();
        List<String> frames = new ArrayList<>();
        List<Response> responses = new ArrayList<>();
        typist.onWebSocket(socket -> socket.onFrameReceived(frame -> frames.add(String.valueOf(frame.text()))));
        visit(typist, demo().url("/shared-form"));
        typist.onResponse(responses::add);
        Page other = open("/shared-form");
        slowDown(typist);

        String text = "zq the quick brown fox jumps over the lazy dog";
        Locator title = input(typist, "live", "Title");
        title.fill("");
        for (String word : text.splitWithDelimiters(" ", 0)) {
            title.pressSequentially(word, new Locator.PressSequentiallyOptions().setDelay(15));
            input(other, "live", "Venue").fill("Hall " + word.length());
        }
        input(other, "live", "Venue").fill("Last hall");

        assertThat(input(other, "live", "Title")).hasValue(text);
        assertThat(input(typist, "live", "Venue")).hasValue("Last hall");
        Pages.awaitIdle(typist);
        assertThat(title).hasValue(text);
        List.copyOf(responses).stream()
                .filter(response -> response.url().contains("v-r=uidl"))
                .forEach(response -> frames.add(response.text()));
        Assertions.assertThat(frames)
                .anyMatch(frame -> frame.contains("Last hall"))
                .noneMatch(frame -> frame.contains("\"zq"));
    }

    private static void slowDown(Page page) {
        JsonObject link = new JsonObject();
        link.addProperty("offline", false);
        link.addProperty("latency", 300);
        link.addProperty("downloadThroughput", -1);
        link.addProperty("uploadThroughput", -1);
        CDPSession session = page.context().newCDPSession(page);
        session.send("Network.enable");
        session.send("Network.emulateNetworkConditions", link);
    }

    @Test
    void aConflictingDraftWaitsForADecision() {
        Page a = open("/shared-form");
        Page b = open("/shared-form");
        input(a, "draft", "Title").fill("My evening");
        input(a, "draft", "Venue").fill("My place");
        input(b, "live", "Title").fill("Their evening");
        assertThat(input(a, "live", "Title")).hasValue("Their evening");
        click(a, "Save");
        assertThat(a.locator(".flowstate-summary")).containsText("Title: Someone else has changed this meanwhile");
        Pages.screenshots(a, "shared-form-conflict");
        click(a, "Keep my changes");
        click(a, "Save");
        assertThat(input(b, "live", "Title")).hasValue("My evening");
    }

    @Test
    void leavingAModifiedDraftAsksFirst() {
        Page page = open("/shared-form");
        input(page, "draft", "Venue").click();
        input(page, "draft", "Venue").fill("Unsaved hall");
        assertThat(page.locator("#draft .badge")).isVisible();
        Pages.awaitIdle(page);

        List<String> asked = new ArrayList<>();
        page.onDialog((Dialog dialog) -> {
            asked.add(dialog.type());
            dialog.dismiss();
        });
        page.evaluate("setTimeout(() => location.reload())");
        page.waitForCondition(() -> asked.contains("beforeunload"));

        Locator away = page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName("Order form"));
        away.click();
        click(page, "Stay");
        assertThat(input(page, "draft", "Venue")).hasValue("Unsaved hall");
        away.click();
        click(page, "Leave");
        assertThat(page.locator("h1")).hasText("Order form");
    }
}
