package org.vaadin.addons.flowstate.demo;

import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.sidenav.SideNavItem;
import com.vaadin.flow.component.tabs.TabSheet;
import com.vaadin.flow.dom.Element;
import com.vaadin.flow.router.RouteConfiguration;
import com.vaadin.flow.router.RouteData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShellTest extends DemoTest {

    @Test
    void everyPageIsInTheNavigation() {
        List<String> paths = pages().stream().map(RouteData::getTemplate).toList();

        assertThat(_find(SideNavItem.class))
                .map(item -> item.getPath().replaceFirst("^/", ""))
                .containsExactlyInAnyOrderElementsOf(paths)
                .contains("");
    }

    @Test
    void everyPageShowsItsOwnSourceFirst() throws IOException {
        assertThat(pages()).isNotEmpty();
        for (RouteData page : pages()) {
            Class<? extends DemoPage> view = page.getNavigationTarget().asSubclass(DemoPage.class);
            open(view);
            SourceSection source = _get(SourceSection.class);
            source.setOpened(true);

            TabSheet tabs = _get(source, TabSheet.class);
            String shown = tabs.getComponent(tabs.getTabAt(0)).getElement().getTextRecursively();
            Path file = Path.of("src/main/java", view.getName().replace('.', '/') + ".java");
            assertThat(shown).contains("class " + view.getSimpleName()).doesNotContain("\nimport ");
            assertThat(Files.readString(file)).endsWith(shown + "\n");
        }
    }

    @Test
    void aListingColoursOnlyWhatJavaReadsAsCode() {
        String code = "@Menu int interval = say(\"new \\\" // <b>\"); // return";

        Element listing = new JavaListing(code).getElement();

        assertThat(listing.getTextRecursively()).isEqualTo(code);
        assertThat(listing.getChildren().filter(child -> !child.isTextNode()))
                .map(span -> span.getAttribute("class") + " " + span.getText())
                .containsExactly("annotation @Menu", "keyword int", "literal \"new \\\" // <b>\"", "comment // return");
    }

    private static List<RouteData> pages() {
        return RouteConfiguration.forApplicationScope().getAvailableRoutes().stream()
                .filter(route -> DemoPage.class.isAssignableFrom(route.getNavigationTarget()))
                .toList();
    }
}
