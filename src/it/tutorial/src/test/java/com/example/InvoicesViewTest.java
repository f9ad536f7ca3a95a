package com.example;

import static com.github.mvysny.kaributesting.v10.LocatorJ.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.*;
import com.github.mvysny.kaributesting.v10.spring.MockSpringServlet;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.textfield.TextField;
import org.junit.jupiter.api.*;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;

@SpringBootTest
class InvoicesViewTest {
    @BeforeEach
    void open(@Autowired ApplicationContext context) {
        Routes routes = new Routes().autoDiscoverViews("com.example");
        MockVaadin.setup(UI::new, new MockSpringServlet(routes, context, UI::new));
    }

    @AfterEach
    void close() {
        MockVaadin.tearDown();
    }

    @Test
    void aSaveKeepsWhatSomeoneElseSavedMeanwhile(@Autowired JdbcTemplate sql) {
        _setValue(_get(TextField.class, spec -> spec.withLabel("Note")), "Ring twice");
        sql.update("update invoice set customer = 'Ann', version = version + 1 where id = 1");

        _click(_get(Button.class, spec -> spec.withText("Save")));

        assertThat(sql.queryForMap("select customer, note from invoice where id = 1")
                        .values())
                .containsExactly("Ann", "Ring twice");
    }
}
