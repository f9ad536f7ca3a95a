package org.vaadin.addons.flowstate.demo.invoices;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

/** What these return is detached, so they fetch the lazy parts that the page shows. */
interface Invoices extends Repository<Invoice, Long> {

    @EntityGraph(attributePaths = {"customer", "lines"})
    Optional<Invoice> findById(@Nullable Long id);

    String MATCHING = """
            from Invoice i where :text = '' or str(i.id) = :text
            or i.customer.id in (select c.id from Customer c where locate(lower(:text), lower(c.name)) > 0)""";

    /** A page of numbers first, so that the database joins only the invoices that are shown. */
    default List<Invoice> search(String text, Pageable page) {
        Sort order = page.getSortOr(Sort.by("id").descending());
        return findByIdIn(
                numbers(text.strip(), PageRequest.of(page.getPageNumber(), page.getPageSize(), order)), order);
    }

    @Query("select i.id " + MATCHING)
    List<Long> numbers(String text, Pageable page);

    @EntityGraph(attributePaths = {"customer", "lines"})
    List<Invoice> findByIdIn(List<Long> ids, Sort order);

    default long count(String text) {
        return text.isBlank() ? count() : countMatching(text.strip());
    }

    @Query("select count(i) " + MATCHING)
    long countMatching(String text);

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
