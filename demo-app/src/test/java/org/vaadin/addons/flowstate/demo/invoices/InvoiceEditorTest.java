package org.vaadin.addons.flowstate.demo.invoices;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InvoiceEditorTest extends EditorContract {
    @Override
    InvoiceBrowser.Editors editors() {
        return InvoiceEditor::new;
    }

    @Test
    void itTakesAtMostHalfTheLinesOfTheSameEditorWithBinder() throws IOException {
        long withForm = linesOfCode("src/main/java", InvoiceEditor.class);
        long withBinder = linesOfCode("src/test/java", BinderInvoiceEditor.class);

        System.out.println("Lines of code: " + withForm + " with a form, " + withBinder + " with Binder");
        assertThat(withForm).isPositive().isLessThanOrEqualTo(withBinder / 2);
    }

    /** Counts all but blank lines, comments, imports and the package. The same formatter lays out both files. */
    private static long linesOfCode(String root, Class<?> type) throws IOException {
        return Files.readString(Path.of(root, type.getName().replace('.', '/') + ".java"))
                .replaceAll("(?s)/\\*.*?\\*/", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("(//|import |package ).*"))
                .count();
    }
}
