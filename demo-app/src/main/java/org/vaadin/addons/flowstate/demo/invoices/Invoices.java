package org.vaadin.addons.flowstate.demo.invoices;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** What these return is detached, so they fetch the lazy parts that the page shows. */
interface Invoices extends Repository<Invoice, Long> {

    @EntityGraph(attributePaths = {"customer", "lines"})
    Optional<Invoice> findById(@Nullable Long id);

    @EntityGraph(attributePaths = {"customer", "lines"})
    List<Invoice> findByOrderByIdDesc(Pageable page);

    /**
     * The stamp raises the invoice's version even if only a line was edited. JPA does not check the version of a line that
     * a merge removes, so that edit could otherwise be deleted by a save that had not seen it.
     */
    default Invoice save(Invoice invoice) {
        invoice.stamp();
        return saveAndFlush(invoice);
    }

    Invoice saveAndFlush(Invoice invoice);

    long count();

    @Query("from Customer order by name")
    List<Customer> customers();
}
