package org.vaadin.addons.flowstate.bench;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.IntegerField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.binder.Binder;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.vaadin.addons.flowstate.bind.Bind;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Rules;

/** Opens an editor with two fields for each line of a bean, edits one quantity, and saves. There is no database. */
public class EntityEdit extends InRequest {
    /** Binder has one instance for each line. */
    public enum Side {
        FLOWSTATE,
        BINDER
    }

    static final class Order {
        private List<Line> lines = new ArrayList<>();

        List<Line> getLines() {
            return lines;
        }

        void setLines(List<Line> lines) {
            this.lines = lines;
        }
    }

    static final class Line {
        private long id;
        private String product = "Tea";
        private Integer quantity = 1;

        long getId() {
            return id;
        }

        String getProduct() {
            return product;
        }

        void setProduct(String product) {
            this.product = product;
        }

        Integer getQuantity() {
            return quantity;
        }

        void setQuantity(Integer quantity) {
            this.quantity = quantity;
        }
    }

    private static final Rules<Order> RULES = Rules.of(r -> {
        r.each(Order::getLines).at(Line::getProduct).required("Required");
        r.each(Order::getLines).at(Line::getQuantity).check(quantity -> quantity > 0, "Too few");
    });

    @Param
    public Side side;

    @Param("200")
    public int size;

    private final Order order = new Order();
    private int edits = 1;

    @Override
    void open() {
        for (int id = 1; id <= size; id++) {
            order.lines.add(new Line());
            order.lines.getLast().id = id;
        }
    }

    @Benchmark
    public void openEditAndSave() {
        Div rows = new Div();
        Runnable save = side == Side.FLOWSTATE ? withForm(rows) : withBinder(rows);
        visitor.ui.add(rows);
        visitor.respond();
        ((IntegerField) ((Div) rows.getComponentAt(size / 2)).getComponentAt(1)).setValue(++edits);
        visitor.respond();
        save.run();
        visitor.respond();
        rows.removeFromParent();
    }

    private Runnable withForm(Div rows) {
        Form<Order> form = Form.of(order, RULES);
        Bind.children(
                rows,
                form.state().list(Order::getLines, Line::getId),
                line -> new Div(
                        form.field(new TextField(), line.at(Line::getProduct)),
                        form.field(new IntegerField(), line.at(Line::getQuantity))));
        return () -> form.save(edited -> edited);
    }

    private Runnable withBinder(Div rows) {
        List<Binder<Line>> binders = new ArrayList<>();
        for (Line line : order.lines) {
            TextField product = new TextField();
            IntegerField quantity = new IntegerField();
            Binder<Line> binder = new Binder<>();
            binder.forField(product).asRequired("Required").bind(Line::getProduct, Line::setProduct);
            binder.forField(quantity)
                    .withValidator(value -> value > 0, "Too few")
                    .bind(Line::getQuantity, Line::setQuantity);
            binder.readBean(line);
            binders.add(binder);
            rows.add(new Div(product, quantity));
        }
        return () -> {
            for (int i = 0; i < size; i++) {
                binders.get(i).writeBeanIfValid(order.lines.get(i));
            }
        };
    }

    @Override
    void check() {
        Check.equal(edits, order.lines.get(size / 2).quantity, "the saved quantity");
    }
}
