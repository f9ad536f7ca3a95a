package org.vaadin.addons.flowstate.demo;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.Routes;
import com.github.mvysny.kaributesting.v10.spring.MockSpringServlet;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** Runs the demo without a browser. Each test has a new Vaadin session; all share one Spring context. */
@SpringBootTest
public abstract class DemoTest {

    private static final Routes ROUTES = new Routes().autoDiscoverViews(DemoApplication.class.getPackageName());

    @Autowired
    private ApplicationContext context;

    @DynamicPropertySource
    static void useAnEmptyDataFolder(DynamicPropertyRegistry properties) throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "data-");
        properties.add("demo.data-dir", folder::toString);
        properties.add("demo.invoices", () -> 4);
    }

    @BeforeEach
    protected final void startVaadin() {
        MockVaadin.setup(UI::new, new MockSpringServlet(ROUTES, context, UI::new));
    }

    @AfterEach
    protected final void stopVaadin() {
        MockVaadin.tearDown();
    }

    /** Navigates to the view and returns it. */
    protected static <T extends Component> T open(Class<T> view) {
        return UI.getCurrent().navigate(view).orElseThrow();
    }
}
