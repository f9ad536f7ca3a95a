package org.vaadin.addons.flowstate.demo.invoices;

import static com.github.mvysny.kaributesting.v10.LocatorJ._get;
import static org.assertj.core.api.Assertions.assertThat;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.internal.UIInternals;
import com.vaadin.flow.data.provider.DataCommunicator;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.vaadin.addons.flowstate.demo.DemoTest;
import org.vaadin.addons.flowstate.state.State;

class InvoiceListTest extends DemoTest {
    private static final int USERS = 100;

    @Autowired
    private Invoices invoices;

    @Autowired
    private SampleInvoices samples;

    @Autowired
    private JdbcTemplate database;

    @AfterEach
    void dropWhatWasMadeUp() {
        database.batchUpdate("DROP TABLE line", "DROP TABLE invoice");
        new ResourceDatabasePopulator(new ClassPathResource("invoices/schema.sql")).execute(database.getDataSource());
    }

    @Test
    void heapForEachUserDoesNotGrowWithTheTable() {
        long small = bytesForEachUser(10_000);
        long large = bytesForEachUser(100_000);

        System.out.println("Bytes for each list: " + small + " at 10,000 rows, " + large + " at 100,000");
        assertThat(small).isGreaterThan(10_000);
        assertThat(large).isLessThan(small * 3 / 2);
    }

    /** What is freed with a session whose lists were scrolled through the table. The database is idle in between. */
    private long bytesForEachUser(int rows) {
        samples.growTo(rows);
        assertThat(invoices.count()).isGreaterThanOrEqualTo(rows);
        // A session that ends also frees what was left over from filling the table, and from other tests.
        usedHeapInANewSession();
        IntStream.range(0, USERS).forEach(user -> openAndScroll(rows));
        return (usedHeap() - usedHeapInANewSession()) / USERS;
    }

    private long usedHeapInANewSession() {
        stopVaadin();
        startVaadin();
        return usedHeap();
    }

    private void openAndScroll(int rows) {
        InvoiceList list = new InvoiceList(invoices, State.of(new Search("", null)));
        UI.getCurrent().add(list);
        DataCommunicator<?> sent = _get(list, Grid.class).getDataCommunicator();
        respond();
        for (int index : List.of(rows / 10, rows / 5)) {
            sent.setViewportRange(index, 100);
            respond();
            // As the browser does.
            IntStream.range(0, 10).forEach(sent::confirmUpdate);
        }
    }

    private static void respond() {
        UIInternals page = UI.getCurrent().getInternals();
        page.getStateTree().runExecutionsBeforeClientResponse();
        page.getStateTree().collectChanges(change -> {});
        page.dumpPendingJavaScriptInvocations();
    }

    private static long usedHeap() {
        respond();
        // Four in a row, since the serial collector leaves dead objects in place on all but every fourth.
        return IntStream.range(0, 4)
                .mapToLong(round -> {
                    System.gc();
                    return ManagementFactory.getMemoryMXBean()
                            .getHeapMemoryUsage()
                            .getUsed();
                })
                .min()
                .orElseThrow();
    }
}
