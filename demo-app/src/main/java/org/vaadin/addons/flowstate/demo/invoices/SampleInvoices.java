package org.vaadin.addons.flowstate.demo.invoices;

import static java.util.Objects.requireNonNull;

import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import org.vaadin.addons.flowstate.store.Stores;

/** Fills the table with made-up invoices below the four of {@code schema.sql}. It takes seconds, so it waits for a visitor. */
@Component
class SampleInvoices {
    private static final int LAST = 100_000;
    private static final int LAST_MADE_UP = LAST - 4;

    private final JdbcTemplate database;
    private final TransactionTemplate transactions;
    private final Stores stores;
    private final int wanted;
    private boolean added;

    SampleInvoices(
            JdbcTemplate database,
            TransactionTemplate transactions,
            Stores stores,
            @Value("${demo.invoices}") int wanted) {
        this.database = database;
        this.transactions = transactions;
        this.stores = stores;
        this.wanted = wanted;
    }

    synchronized void addOnce() {
        if (!added) {
            growTo(wanted);
            added = true;
        }
    }

    void growTo(int invoices) {
        try {
            transactions.executeWithoutResult(status -> {
                long lowest =
                        requireNonNull(database.queryForObject("SELECT COALESCE(MIN(id), 0) FROM invoice", Long.class));
                add(Math.max(1, LAST - invoices + 1), Math.min(LAST_MADE_UP, lowest - 1));
            });
        } catch (DuplicateKeyException e) {
            LoggerFactory.getLogger(SampleInvoices.class).debug("Another node has added the samples", e);
        }
    }

    private void add(long from, long to) {
        if (from <= to) {
            database.update("""
                    INSERT INTO invoice (id, version, customer_id, street, postcode, city)
                    SELECT n, 0, 1 + MOD(n, 4), CONCAT(1 + MOD(n, 90), ' Sample Street'), '00100', 'Helsinki'
                    FROM GENERATE_SERIES(?, ?) AS numbers (n)""", from, to);
            database.update("""
                    INSERT INTO line (id, version, invoice_id, line_order, product, quantity, price)
                    SELECT 100 + n, 0, n, 0, 'Filter coffee', 1 + MOD(n * 37, 97), 9.50
                    FROM GENERATE_SERIES(?, ?) AS numbers (n)""", from, to);
            // Plain SQL is not announced by itself.
            stores.changed(Invoice.class);
        }
    }
}
