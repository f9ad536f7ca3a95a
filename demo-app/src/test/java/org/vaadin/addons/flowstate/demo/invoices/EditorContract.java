package org.vaadin.addons.flowstate.demo.invoices;

import static com.github.mvysny.kaributesting.v10.LocatorJ._click;
import static com.github.mvysny.kaributesting.v10.LocatorJ._find;
import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static com.github.mvysny.kaributesting.v10.LocatorJ._setValue;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.mvysny.kaributesting.v10.GridKt;
import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.github.mvysny.kaributesting.v10.pro.ConfirmDialogKt;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.confirmdialog.ConfirmDialog;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.H2;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.state.State;

/** What both editors do for two users who have invoice 100000 open, judged by the rows in the database. */
abstract class EditorContract extends DemoTest {
    private static final String INVOICE = "1 | 12 Rye Lane | Turku | Deliver before noon";
    private static final String COFFEE = "Filter coffee 12 9.50";
    private static final String TEA = "Black tea 4 6.25";
    private static final String CUPS = "Paper cups 500 0.08";
    private static final String KEEP_MINE = "Keep my changes";
    private static final String TAKE_THEIRS = "Use their changes";

    @Autowired
    private Invoices invoices;

    @Autowired
    private JdbcTemplate database;

    /** Each runs between the next load for a save and that save. */
    private final Queue<Runnable> beforeSave = new ArrayDeque<>();

    private User first;
    private User second;

    abstract InvoiceBrowser.Editors editors();

    @BeforeEach
    void openTheSamples() {
        database.batchUpdate("DELETE FROM line", "DELETE FROM invoice");
        prepareTheDatabase();
        UI.getCurrent().setLocale(Locale.US);
        first = new User();
        second = new User();
    }

    @Test
    void nothingIsWrittenBeforeASaveAndCancelGoesBack() {
        _setValue(first.editor().city, "Pori");
        _setValue(first.line(0).quantity, 2);
        assertThat(first.total()).isEqualTo("84.00 €");
        _click(first.line(1).remove);
        first.addLine("Sugar", "1,000.5");
        assertThat(first.total()).isEqualTo("1,059.50 €");

        first.click("Cancel");

        assertThat(first.editor().city.getValue()).isEqualTo("Turku");
        assertThat(first.products()).containsExactly("Filter coffee", "Black tea", "Paper cups");
        assertThat(first.total()).isEqualTo("179.00 €");
        assertThat(first.editor().isModified()).isFalse();
        first.click("Save");
        assertThat(invoice(100000)).isEqualTo(INVOICE);
        assertThat(lines(100000)).containsExactly(COFFEE, TEA, CUPS);
    }

    @Test
    void theListShowsWhatWasSaved() {
        _setValue(first.editor().customer, invoices.customers().get(1));
        _setValue(first.editor().note, "");
        _setValue(first.line(0).quantity, 2);
        first.click("Save");

        assertThat(invoice(100000)).isEqualTo("2 | 12 Rye Lane | Turku | null");
        assertThat(GridKt._getFormattedRow(first.grid(), 0)).containsExactly("100000", "Mock Motors", "84.00 €");
        assertThat(first.editor().customer.getValue().getName()).isEqualTo("Mock Motors");
        assertThat(first.editor().isModified()).isFalse();
    }

    @Test
    void aUserNeverConflictsWithTheirOwnSave() {
        first.addLine("Sugar", "2.5");
        first.click("Save");
        _setValue(first.line(3).price, "3");
        first.click("Save");
        _setValue(first.line(3).price, "4");
        first.click("Save");

        assertThat(lines(100000)).containsExactly(COFFEE, TEA, CUPS, "Sugar 1 4.00");
    }

    @Test
    void aNewInvoiceIsInsertedOnceWithItsLinesInOrder() {
        first.click("New");
        _setValue(first.editor().customer, invoices.customers().get(2));
        _setValue(first.editor().street, "1 Main Street");
        _setValue(first.editor().postcode, "28100");
        _setValue(first.editor().city, "Pori");
        first.addLine("Milk", "1");
        first.addLine("Sugar", "2");
        _click(first.line(0).remove);
        first.click("Save");
        _setValue(first.editor().note, "Urgent");
        first.click("Save");

        long id = database.queryForObject("SELECT id FROM invoice WHERE id > 100000", Long.class);
        assertThat(invoice(id)).isEqualTo("3 | 1 Main Street | Pori | Urgent");
        assertThat(lines(id)).containsExactly("Milk 1 1.00", "Sugar 1 2.00");
        assertThat(GridKt._getFormattedRow(first.grid(), 0)).containsExactly("" + id, "Placeholder Press", "3.00 €");
        assertThat(first.title()).isEqualTo("Invoice " + id);
    }

    @Test
    void anInvalidInvoiceSaysWhyAndIsNotSaved() {
        _setValue(first.editor().customer, null);
        _setValue(first.editor().city, "");
        _setValue(first.line(0).quantity, 0);
        _setValue(first.line(1).price, "a lot");
        _setValue(first.line(2).price, "0.001");
        first.click("Add line");
        first.click("Save");

        assertThat(first.editor().customer.getErrorMessage()).isEqualTo("Choose a customer");
        assertThat(first.editor().city.getErrorMessage()).isEqualTo("Enter a city");
        assertThat(first.line(0).quantity.getErrorMessage()).isEqualTo("At least 1");
        assertThat(first.line(1).price.getErrorMessage()).isEqualTo("Not an amount");
        assertThat(first.line(2).price.getErrorMessage()).isEqualTo("At most six digits and two decimals");
        assertThat(first.line(3).product.getErrorMessage()).isEqualTo("Name a product");
        assertThat(invoice(100000)).isEqualTo(INVOICE);
        assertThat(lines(100000)).containsExactly(COFFEE, TEA, CUPS);
    }

    @Test
    void anInvoiceNeedsALine() {
        _find(first.browser, LineLayout.class).forEach(line -> _click(line.remove));
        first.click("Save");

        assertThat(first.messages()).contains("Add at least one line");
        assertThat(lines(100000)).containsExactly(COFFEE, TEA, CUPS);
    }

    @Test
    void editsOfDifferentPartsAreAllKept() {
        _setValue(first.editor().street, "14 Rye Lane");
        _setValue(first.line(0).price, "9.90");
        first.addLine("Sugar", "2");
        _setValue(second.editor().city, "Pori");
        _setValue(second.line(0).quantity, 20);
        _click(second.line(1).remove);

        first.click("Save");
        second.click("Save");

        assertThat(invoice(100000)).isEqualTo("1 | 14 Rye Lane | Pori | Deliver before noon");
        assertThat(lines(100000)).containsExactly("Filter coffee 20 9.90", CUPS, "Sugar 1 2.00");
        assertThat(second.editor().street.getValue()).isEqualTo("14 Rye Lane");
        assertThat(second.products()).containsExactly("Filter coffee", "Paper cups", "Sugar");
        assertThat(second.total()).isEqualTo("240.00 €");
    }

    @Test
    void linesThatBothAddAreAllKept() {
        first.addLine("Sugar", "2");
        second.addLine("Milk", "1");
        first.click("Save");
        second.click("Save");

        assertThat(lines(100000)).containsExactlyInAnyOrder(COFFEE, TEA, CUPS, "Sugar 1 2.00", "Milk 1 1.00");
    }

    @Test
    void theSameEditByBothIsNoConflict() {
        _setValue(first.editor().note, "Urgent");
        _setValue(second.editor().note, "Urgent");
        _setValue(second.editor().city, "Pori");
        first.click("Save");
        second.click("Save");

        assertThat(invoice(100000)).isEqualTo("1 | 12 Rye Lane | Pori | Urgent");
    }

    @Test
    void theSecondToChangeAValueMayKeepTheirOwn() {
        meetInTheNoteAndAQuantity();
        second.click(KEEP_MINE);
        second.click("Save");

        assertThat(invoice(100000)).isEqualTo("1 | 14 Rye Lane | Pori | Knock");
        assertThat(lines(100000)).containsExactly("Filter coffee 30 9.50", TEA, CUPS);
    }

    @Test
    void theSecondToChangeAValueMayTakeTheOthersAndKeepsTheRest() {
        meetInTheNoteAndAQuantity();
        second.click(TAKE_THEIRS);
        assertThat(second.editor().note.getValue()).isEqualTo("Ring");
        second.click("Save");

        assertThat(invoice(100000)).isEqualTo("1 | 14 Rye Lane | Pori | Ring");
        assertThat(lines(100000)).containsExactly("Filter coffee 77 9.50", TEA, CUPS);
    }

    private void meetInTheNoteAndAQuantity() {
        _setValue(first.editor().note, "Ring");
        _setValue(first.editor().street, "14 Rye Lane");
        _setValue(first.line(0).quantity, 77);
        _setValue(second.editor().note, "Knock");
        _setValue(second.editor().city, "Pori");
        _setValue(second.line(0).quantity, 30);
        first.click("Save");
        second.click("Save");
        second.click("Save");

        assertThat(second.messages()).contains("Ring", "77");
        assertThat(second.editor().note.getValue()).isEqualTo("Knock");
        assertThat(invoice(100000)).isEqualTo("1 | 14 Rye Lane | Turku | Ring");
    }

    @Test
    void aConflictOverTheCustomerNamesTheOthersChoice() {
        _setValue(first.editor().customer, invoices.customers().get(1));
        _setValue(second.editor().customer, invoices.customers().get(2));
        first.click("Save");
        second.click("Save");
        assertThat(second.messages()).contains("Mock Motors");

        second.click(KEEP_MINE);
        second.click("Save");
        assertThat(invoice(100000)).startsWith("3 |");
    }

    @Test
    void anEditedLineThatTheOtherRemovedCanBeKept() {
        _click(first.line(1).remove);
        _setValue(second.line(1).quantity, 5);
        first.click("Save");
        second.click("Save");
        assertThat(lines(100000)).containsExactly(COFFEE, CUPS);

        second.click(KEEP_MINE);
        second.click("Save");
        assertThat(lines(100000)).containsExactly(COFFEE, "Black tea 5 6.25", CUPS);
    }

    @Test
    void aRemovedLineThatTheOtherEditedCanBeTakenBack() {
        _setValue(first.line(2).quantity, 5);
        _click(second.line(2).remove);
        _setValue(second.editor().city, "Pori");
        first.click("Save");
        second.click("Save");
        second.click(TAKE_THEIRS);
        second.click("Save");

        assertThat(invoice(100000)).contains("Pori");
        assertThat(lines(100000)).containsExactly(COFFEE, TEA, "Paper cups 5 0.08");
    }

    @Test
    void aLineEditedInTheMiddleOfASaveIsKept() {
        _setValue(first.line(1).quantity, 5);
        _setValue(second.editor().city, "Pori");
        beforeSave.add(() -> first.click("Save"));
        second.click("Save");

        assertThat(invoice(100000)).contains("Pori");
        assertThat(lines(100000)).containsExactly(COFFEE, "Black tea 5 6.25", CUPS);
    }

    @Test
    void aLineAddedInTheMiddleOfASaveIsKept() {
        first.addLine("Sugar", "2");
        _setValue(second.line(1).quantity, 5);
        beforeSave.add(() -> first.click("Save"));
        second.click("Save");

        assertThat(lines(100000)).containsExactly(COFFEE, "Black tea 5 6.25", CUPS, "Sugar 1 2.00");
    }

    @Test
    void aLineEditedInTheMiddleOfItsRemovalIsAskedAbout() {
        _setValue(first.line(1).quantity, 5);
        _click(second.line(1).remove);
        beforeSave.add(() -> first.click("Save"));
        second.click("Save");

        assertThat(lines(100000)).containsExactly(COFFEE, "Black tea 5 6.25", CUPS);
        assertThat(second.messages()).contains(TAKE_THEIRS);
    }

    @Test
    void aFailedSaveSaysSoAndKeepsTheEdits() {
        _setValue(first.editor().city, "Pori");
        first.addLine("Sugar", "2");
        beforeSave.add(() -> {
            throw new DataAccessResourceFailureException("The database is down");
        });
        first.click("Save");
        assertThat(first.messages()).isNotBlank();
        assertThat(invoice(100000)).isEqualTo(INVOICE);

        first.click("Save");
        assertThat(invoice(100000)).contains("Pori");
        assertThat(lines(100000)).containsExactly(COFFEE, TEA, CUPS, "Sugar 1 2.00");
    }

    @Test
    void anotherInvoiceOpensOnlyOnceEditsAreGivenUp() {
        _setValue(first.editor().city, "Pori");
        first.choose(1);
        ConfirmDialogKt._fireCancel(_get(ConfirmDialog.class));
        assertThat(first.editor().city.getValue()).isEqualTo("Pori");
        assertThat(first.grid().asSingleSelect().getValue().getId()).isEqualTo(100000);

        first.choose(1);
        ConfirmDialogKt._fireConfirm(_get(ConfirmDialog.class));
        assertThat(first.title()).isEqualTo("Invoice 99999");
        assertThat(first.products()).containsExactly("Espresso beans", "Grinder");
    }

    @Test
    void theNextStartBringsNoSampleBack() {
        _click(first.line(1).remove);
        first.click("Save");

        prepareTheDatabase();

        assertThat(lines(100000)).containsExactly(COFFEE, CUPS);
        assertThat(GridKt._size(new User().grid())).isEqualTo(4);
    }

    private void prepareTheDatabase() {
        new ResourceDatabasePopulator(new ClassPathResource("invoices/schema.sql")).execute(database.getDataSource());
    }

    private String invoice(long id) {
        return database.queryForObject(
                "SELECT CONCAT_WS(' | ', customer_id, street, city, COALESCE(note, 'null')) FROM invoice WHERE id = ?",
                String.class,
                id);
    }

    private List<String> lines(long id) {
        return database.queryForList(
                "SELECT CONCAT_WS(' ', product, quantity, price) FROM line WHERE invoice_id = ? ORDER BY line_order",
                String.class,
                id);
    }

    private Invoices interruptible() {
        return (Invoices) Proxy.newProxyInstance(
                Invoices.class.getClassLoader(), new Class<?>[] {Invoices.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("save") && !beforeSave.isEmpty()) {
                        beforeSave.remove().run();
                    }
                    try {
                        return method.invoke(invoices, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    private final class User {
        final InvoiceBrowser browser =
                new InvoiceBrowser(interruptible(), State.of(new Search("", 100000L)), editors());

        User() {
            UI.getCurrent().add(browser);
            MockVaadin.clientRoundtrip(false);
        }

        InvoiceLayout editor() {
            return _get(browser, InvoiceLayout.class);
        }

        @SuppressWarnings("unchecked")
        Grid<Invoice> grid() {
            return _get(browser, Grid.class);
        }

        void choose(int row) {
            grid().getSelectionModel().selectFromClient(GridKt._get(grid(), row));
        }

        LineLayout line(int index) {
            return _find(browser, LineLayout.class).get(index);
        }

        void addLine(String product, String price) {
            click("Add line");
            LineLayout line = _find(browser, LineLayout.class).getLast();
            _setValue(line.product, product);
            _setValue(line.price, price);
        }

        void click(String text) {
            _click(_get(browser, Button.class, spec -> spec.withText(text)));
        }

        List<String> products() {
            return _find(browser, LineLayout.class).stream()
                    .map(line -> line.product.getValue())
                    .toList();
        }

        String title() {
            return _find(browser, H2.class).getLast().getText();
        }

        String total() {
            return editor().total.getText();
        }

        String messages() {
            return editor().messages.getElement().getTextRecursively();
        }
    }
}
