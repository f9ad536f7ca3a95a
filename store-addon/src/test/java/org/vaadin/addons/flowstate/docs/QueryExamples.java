package org.vaadin.addons.flowstate.docs;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.grid.Grid;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.transaction.annotation.Transactional;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.store.Stores;
import org.vaadin.addons.flowstate.url.Url;

/** The code in docs/queries.md and docs/url.md. */
class QueryExamples {
    record Customer(Long id, String name, String email) {}

    record Search(String text, Long id) {}

    interface Customers {
        List<Customer> find(String text, int offset, int limit);

        Slice<Customer> findByNameContaining(String text, Pageable page);

        long countByNameContaining(String text);

        void deleteInactive();
    }

    void list(Div view, Grid<Customer> grid, TextField filter, Customers customers) {
        State<Search> search = Url.state(view, new Search("", null));
        State<String> text = search.at(Search::text);
        Bind.value(filter, text);
        Bind.query(grid, Customer::id, page -> customers.find(text.get(), page.getOffset(), page.getLimit()))
                .refreshOn(Customer.class);
    }

    void withSpringData(Grid<Customer> grid, ComboBox<Customer> box, Customers customers, State<Search> search) {
        State<String> text = search.at(Search::text);
        Bind.queryPageable(grid, Customer::id, page -> customers.findByNameContaining(text.get(), page))
                .count(all -> customers.countByNameContaining(text.get()))
                .selection(search.at(Search::id))
                .refreshOn(Customer.class);

        Bind.queryPageable(box, Customer::id, (page, typed) -> customers.findByNameContaining(typed, page));
    }

    record Housekeeping(Customers customers, Stores stores) {
        @Transactional
        void tidyUp() {
            customers.deleteInactive();
            stores.changed(Customer.class);
        }
    }

    void history(Div view, Button clear) {
        State<Search> search = Url.state(view, new Search("", null), Search::id);
        clear.addClickListener(click -> Url.push(() -> search.at(Search::text).set("")));
    }
}
