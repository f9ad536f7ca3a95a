package org.vaadin.addons.flowstate.form.entity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vaadin.addons.flowstate.form.Initial;
import org.vaadin.addons.flowstate.state.State;

/** Two users edit one order at random. Each value that they enter is unique, and a line is known by its product. */
class TwoUsersPropertyTest extends OnDatabase {
    private static final String GONE = "gone";

    private Random random;
    private int entered = 100;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theDatabaseHasEveryEditWhoseSaveReturnedAndNoOther(int seed) {
        random = new Random(seed);
        List<User> users = List.of(new User(), new User());
        Map<String, String> expected = values(load());
        for (int step = 0; step < 50; step++) {
            User user = users.get(random.nextInt(2));
            List<String> orderBefore = products(load());
            int choice = random.nextInt(20);
            if (choice < 13) {
                user.edit();
            } else if (choice < 14) {
                user.cancel();
            } else if (choice < 16) {
                user.fail();
            } else {
                user.save(expected, orderBefore);
            }
            assertThat(values(load())).as("step %d", step).isEqualTo(expected);
        }
    }

    private final class User {
        final Editor editor = new Editor();
        final Way way = Arrays.stream(Way.values())
                .filter(any -> any != Way.WRITE_TO_OWN)
                .toList()
                .get(random.nextInt(5));
        final Map<String, String> edits = new HashMap<>();
        boolean savedOwn;
        final Map<String, String> handedIn = values(editor.order);

        void edit() {
            int size = editor.lines.size().get();
            int index = size == 0 ? 0 : random.nextInt(size);
            String value = String.valueOf(++entered);
            String product = size == 0 ? "" : editor.lines.get().get(index).getProduct();
            switch (random.nextInt(size == 0 ? 4 : 8)) {
                case 0 -> set("note", editor.note, value);
                case 1 -> set("street", editor.street, value);
                case 2 -> set("city", editor.city, value);
                case 3 -> {
                    editor.lines.insert(random.nextInt(size + 1), new Line("p" + value, entered));
                    edits.put("p" + value, value);
                }
                case 4 -> {
                    editor.lines.removeAt(index);
                    edits.put(product, GONE);
                }
                case 5 -> editor.lines.move(index, random.nextInt(size));
                default -> {
                    editor.quantity(index).set(entered);
                    edits.put(product, value);
                }
            }
            requireUnchanged();
        }

        void set(String name, State<String> link, String value) {
            link.set(value);
            edits.put(name, value);
        }

        void cancel() {
            editor.form.reset();
            edits.clear();
            requireUnchanged();
        }

        void fail() {
            assertThat(editor.save(way, OnDatabase::refuse)).isFalse();
            assertThat(values(editor.form.state().peek())).containsAllEntriesOf(kept());
            if (!editor.conflicts().isEmpty()) {
                editor.form.keepMine();
            }
            requireUnchanged();
        }

        void save(Map<String, String> expected, List<String> theirOrder) {
            boolean edited = editor.form.modified().get();
            List<String> myOrder = products(editor.form.state().peek());
            List<String> myBase =
                    products(Initial.of(editor.form.state()).value().get());
            boolean saved = editor.save(way);
            if (!saved && edited) {
                assertThat(values(load())).isEqualTo(expected);
                editor.form.keepMine();
                assertThat(editor.save(way))
                        .as("second try: %s", editor.form.failure().get())
                        .isTrue();
                saved = true;
            }
            if (saved) {
                savedOwn = true;
                expected.putAll(edits);
                expected.values().removeIf(GONE::equals);
                edits.clear();
                List<String> stored = products(load());
                // A managed order loads its lines only if they were edited.
                if (way != Way.WRITE_TO_MANAGED) {
                    assertThat(products(editor.form.state().peek()))
                            .as("shown after %s", way)
                            .isEqualTo(stored);
                }
                if (theirOrder.equals(myBase)) {
                    assertThat(stored).isEqualTo(myOrder);
                } else if (among(myOrder, myBase).equals(among(myBase, myOrder))) {
                    assertThat(among(stored, theirOrder)).isEqualTo(among(theirOrder, stored));
                }
            }
        }

        Map<String, String> kept() {
            Map<String, String> kept = new HashMap<>(edits);
            kept.values().removeIf(GONE::equals);
            return kept;
        }

        void requireUnchanged() {
            if (!savedOwn) {
                assertThat(values(editor.order)).isEqualTo(handedIn);
            }
        }
    }

    private static List<String> among(List<String> some, List<String> others) {
        return some.stream().filter(others::contains).toList();
    }

    private static List<String> products(Order order) {
        return order.getLines().stream().map(Line::getProduct).toList();
    }

    private static Map<String, String> values(Order order) {
        Map<String, String> values = new TreeMap<>(Map.of(
                "note",
                order.getNote(),
                "street",
                order.getAddress().getStreet(),
                "city",
                order.getAddress().getCity()));
        order.getLines()
                .forEach(line -> assertThat(values.put(line.getProduct(), String.valueOf(line.getQuantity())))
                        .as("a second %s", line.getProduct())
                        .isNull());
        return values;
    }
}
