package com.example;

import java.util.*;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.*;

public interface Invoices extends JpaRepository<Invoice, Long> {
    @EntityGraph(attributePaths = "lines")
    Optional<Invoice> findWithLinesById(Long id);

    List<Invoice> findByCustomerContainingIgnoreCaseOrderById(String text, Pageable page);
}
