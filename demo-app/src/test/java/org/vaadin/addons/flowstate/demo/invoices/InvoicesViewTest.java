package org.vaadin.addons.flowstate.demo.invoices;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.page.Page;
import com.vaadin.flow.server.VaadinSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.demo.DemoTest;

class InvoicesViewTest extends DemoTest {

    @Test
    void thePageCanBeSerializedWithItsEdits() throws IOException {
        InvoicesView view = open(InvoicesView.class);
        _setValue(_get(InvoiceLayout.class).city, "Kemi");

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new WithoutTheMocks(bytes)) {
            out.writeObject(view);
        }

        assertThat(bytes.toByteArray()).asString().contains("Kemi");
    }

    private static final class WithoutTheMocks extends ObjectOutputStream {
        WithoutTheMocks(ByteArrayOutputStream bytes) throws IOException {
            super(bytes);
            enableReplaceObject(true);
        }

        @Override
        protected Object replaceObject(Object object) {
            return object instanceof VaadinSession || object instanceof Page ? null : object;
        }
    }
}
