package org.vaadin.addons.flowstate.bench.model;

import com.vaadin.flow.component.html.Div;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.vaadin.addons.flowstate.form.Form;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.form.Rules;
import org.vaadin.addons.flowstate.persist.Codec;
import org.vaadin.addons.flowstate.persist.Format;
import org.vaadin.addons.flowstate.plugin.History;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.state.StoreInstance;

/** Does one thing to every row of a list, starting from new state each time. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
public class WholeModel {
    /** What is done. A third of a form's rows have an error. */
    public enum Work {
        SORT,
        UNKEYED,
        UNDO,
        RESET,
        LOAD,
        WATCHED,
        LIVE,
        MERGE,
        PATCH,
        JSON,
        SESSION
    }

    record Item(int id, int amount) implements Serializable {}

    record Page(List<Item> items) implements Serializable {}

    private static final Rules<Page> NONE = Rules.of(r -> {});
    private static final Rules<Page> RULES =
            Rules.of(r -> r.each(Page::items).at(Item::amount).check(amount -> amount % 3 != 0, "No"));

    @Param
    public Work side;

    @Param("10000")
    public int size;

    private Page start;
    private Page shuffled;
    // Shuffled too, with a quarter of the rows gone and the rest edited.
    private Page changed;

    @Setup
    public void makeLists() {
        start = new Page(
                IntStream.range(0, size).mapToObj(id -> new Item(id, id)).toList());
        List<Item> items = new ArrayList<>(start.items);
        Collections.shuffle(items, new SplittableRandom(1));
        shuffled = new Page(List.copyOf(items));
        changed = new Page(items.stream()
                .filter(item -> item.id % 4 != 0)
                .map(item -> new Item(item.id, item.amount + 1))
                .toList());
    }

    private static ListState<Item> keyed(State<Page> page) {
        return page.list(Page::items, Item::id);
    }

    @Benchmark
    public void work() throws IOException, ClassNotFoundException {
        State<Page> store = side == Work.UNDO ? State.of(start, History.plugin()) : State.of(start);
        switch (side) {
            case SORT -> {
                keyed(store).set(shuffled.items);
                keyed(store)
                        .update(items -> items.stream()
                                .sorted(Comparator.comparingInt(Item::id))
                                .toList());
                require(start, store);
            }
            case UNKEYED -> {
                State<Page> form = Form.of(start, RULES).state();
                form.set(changed);
                form.list(Page::items).removeIf(item -> item.id % 2 == 0);
                require(
                        new Page(changed.items.stream()
                                .filter(item -> item.id % 2 != 0)
                                .toList()),
                        form);
            }
            case UNDO -> {
                keyed(store).set(changed.items);
                History.of(store).undo();
                require(start, store);
            }
            case RESET, LOAD -> {
                Form<Page> form = Form.of(start, RULES);
                keyed(form.state()).set(changed.items);
                if (side == Work.RESET) {
                    form.reset();
                } else {
                    form.load(shuffled);
                }
                require(side == Work.RESET ? start : shuffled, form.state());
            }
            case WATCHED -> {
                ListState<Item> items = keyed(Form.of(start, RULES).state());
                start.items.forEach(
                        item -> Initial.of(items.item(item.id)).modified().subscribe(modified -> {}));
                items.set(changed.items);
                require(changed, items.store().state());
            }
            case LIVE -> {
                keyed(Form.live(new Div(), store, RULES).state()).set(changed.items);
                require(changed, store);
            }
            case MERGE -> {
                Form<Page> draft = Form.draft(store, NONE);
                keyed(draft.state()).set(changed.items);
                keyed(store).add(new Item(-1, 1));
                draft.submit();
                keyed(store).removeKey(-1);
                require(changed, store);
            }
            case PATCH, JSON -> {
                Codec<Page> codec = Codec.of("page", Format.of(Page.class), start);
                State<Page> copy = State.of(start);
                keyed(store);
                keyed(copy);
                if (side == Work.PATCH) {
                    @SuppressWarnings("unchecked") // It is the root.
                    StoreInstance<Page> instance = (StoreInstance<Page>) store.store();
                    codec.apply(codec.patch(instance, start, changed).orElseThrow(), copy);
                } else {
                    copy.set(codec.read(codec.write(changed), start));
                }
                require(changed, copy);
            }
            case SESSION -> {
                Form<Page> form = Form.of(start, RULES);
                keyed(form.state()).set(changed.items);
                require(changed, restored(form).state());
            }
        }
    }

    private static Form<?> restored(Form<?> form) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(form);
        }
        return (Form<?>) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }

    private static void require(Page expected, State<?> state) {
        if (!expected.equals(state.peek())) {
            throw new IllegalStateException("The state is not what the work should have made of it.");
        }
    }
}
