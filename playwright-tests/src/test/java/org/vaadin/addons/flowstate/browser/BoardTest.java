package org.vaadin.addons.flowstate.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class BoardTest extends BrowserTest {

    private static void add(Page page, String title) {
        Locator field = page.getByLabel("New task");
        field.fill(title);
        field.press("Enter");
        assertThat(field).hasValue("");
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private static Locator titles(Page page) {
        return page.locator(".board li:visible label");
    }

    private Page openAnEmptyBoard() {
        Page page = open("/");
        add(page, "last one");
        button(page, "Complete all").click();
        assertThat(page.getByText("0 open", new Page.GetByTextOptions().setExact(true)))
                .isVisible();
        button(page, "Clear done").click();
        assertThat(page.getByText("No tasks here.")).isVisible();
        return page;
    }

    @Test
    void anEditAppearsInAnotherBrowserAndTheFilterDoesNot() {
        Page mine = openAnEmptyBoard();
        Page theirs = open("/");
        Page myOtherTab = openTab(mine);

        add(mine, "<b>Write</b>");
        add(mine, "Plan");
        button(mine, "Move up: Plan").click();
        assertThat(titles(theirs)).hasText(new String[] {"Plan", "<b>Write</b>"});
        assertThat(button(mine, "Move up: Plan")).isFocused();

        theirs.getByRole(AriaRole.CHECKBOX, new Page.GetByRoleOptions().setName("Plan"))
                .check();
        mine.getByRole(AriaRole.RADIO, new Page.GetByRoleOptions().setName("Open"))
                .check();
        assertThat(titles(mine)).hasText(new String[] {"<b>Write</b>"});
        assertThat(titles(myOtherTab)).hasText(new String[] {"<b>Write</b>"});

        button(mine, "Delete: <b>Write</b>").click();
        assertThat(titles(theirs)).hasText(new String[] {"Plan"});
    }

    @Test
    void aTaskIsRenamedInAValidatedFormByKeyboard() {
        Page mine = openAnEmptyBoard();
        Page theirs = open("/");
        add(mine, "Draft");

        button(mine, "Edit: Draft").press("Enter");
        Locator title = mine.getByRole(AriaRole.TEXTBOX, new Page.GetByRoleOptions().setName("Title"));
        assertThat(title).isFocused();
        mine.getByLabel("Estimate in hours").fill("40");
        title.fill("");
        title.press("Enter");
        assertThat(mine.getByText("Give the task a title").first()).isVisible();
        assertThat(mine.getByText("Consider splitting this task").first()).isVisible();
        Pages.screenshots(mine, "board-edit");
        Pages.assertAccessible(mine);

        title.fill("Final");
        title.press("Enter");
        assertThat(titles(theirs)).hasText(new String[] {"Final"});
        assertThat(title).isHidden();
    }

    @Test
    void aBatchOverTwentyBoundValuesArrivesInOnePush() {
        Page writer = openAnEmptyBoard();
        IntStream.rangeClosed(1, 20).forEach(i -> add(writer, "Task " + i));
        Page reader = newPage();
        List<String> pushes = new ArrayList<>();
        reader.onWebSocket(socket -> socket.onFrameReceived(frame -> {
            if (frame.text().contains("syncId")) {
                pushes.add(frame.text());
            }
        }));
        visit(reader, demo().url("/"));
        add(writer, "Push is connected");
        assertThat(titles(reader)).hasCount(21);
        pushes.clear();

        button(writer, "Complete all").click();

        assertThat(reader.locator(".board li.done")).hasCount(21);
        assertThat(reader.getByText("21 done")).isVisible();
        Assertions.assertThat(pushes).hasSize(1);
    }
}
