package org.vaadin.addons.flowstate.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.mvysny.kaributesting.v10.MockVaadin;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.grid.GridSortOrder;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.component.treegrid.TreeGrid;
import com.vaadin.flow.data.provider.DataChangeEvent;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.vaadin.addons.flowstate.state.ListState;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.testing.Bytes;

class TreeTest {
    record Node(int id, String name, List<Node> children) implements Serializable {
        static Node of(int id, Node... children) {
            return new Node(id, "n" + id, List.of(children));
        }
    }

    private final ListState<Node> roots =
            ListState.of(State.of(List.of(Node.of(1, Node.of(2, Node.of(3)), Node.of(4)), Node.of(5))), Node::id);
    private TreeGrid<Node> tree;

    @BeforeEach
    void showTree() {
        MockVaadin.setup();
        tree = new TreeGrid<>();
        tree.addHierarchyColumn(Node::name).setKey("name");
        UI.getCurrent().add(tree);
        Bind.tree(tree, roots, Node::children);
        tree.expandRecursively(roots.get(), 2);
    }

    @AfterEach
    void stop() {
        MockVaadin.tearDown();
    }

    private static ListState<Node> below(State<Node> parent) {
        return parent.list(Node::children, Node::id);
    }

    private static String shown(TreeGrid<Node> grid) {
        var rows = grid.getDataCommunicator();
        return rows.fetchFromProvider(0, 100)
                .map(node -> "-".repeat(rows.getDepth(node)) + node.name())
                .collect(Collectors.joining(" "));
    }

    @Test
    void whatIsExpandedAndSelectedStaysThroughEditsAndAMoveToAnotherParent() {
        State<Integer> selected = State.of(3);
        Bind.selection(tree, roots, selected);
        ListState<Node> first = below(roots.item(1));
        assertThat(shown(tree)).isEqualTo("n1 -n2 --n3 -n4 n5");

        below(first.item(2)).item(3).at(Node::name).set("leaf");
        Node branch = first.item(2).get();
        roots.batch(() -> {
            first.removeKey(2);
            below(first.item(4)).add(branch);
        });
        assertThat(shown(tree)).isEqualTo("n1 -n4 n5");
        tree.expand(Node.of(4));
        assertThat(shown(tree)).isEqualTo("n1 -n4 --n2 ---leaf n5");
        assertThat(tree.getSelectedItems()).extracting(Node::id).containsExactly(3);

        first.removeKey(4);
        assertThat(tree.getSelectedItems()).isEmpty();
        roots.add(branch);
        assertThat(shown(tree)).isEqualTo("n1 n5 n2 -leaf");
        assertThat(tree.getSelectedItems()).extracting(Node::name).containsExactly("leaf");
    }

    @Test
    void anEditRefreshesItsRowAndThoseAboveItUnlessItChangesTheSorting() {
        List<Object> refreshed = new ArrayList<>();
        tree.getDataProvider()
                .addDataProviderListener(event -> refreshed.add(
                        event instanceof DataChangeEvent.DataRefreshEvent<Node> row
                                ? row.getItem().id()
                                : "all"));
        State<String> name = below(roots.item(1)).item(2).at(Node::name);
        name.set("a");
        tree.sort(GridSortOrder.asc(tree.getColumnByKey("name")).build());
        assertThat(shown(tree)).isEqualTo("n1 -a --n3 -n4 n5");
        name.set("z");

        assertThat(refreshed).containsExactly(1, 2, "all");
        assertThat(shown(tree)).isEqualTo("n1 -n4 -z --n3 n5");
    }

    @Test
    void aKeyThatIsUsedTwiceIsRefusedAndTheTreeRecovers() {
        List<Throwable> errors = new ArrayList<>();
        UI.getCurrent().getSession().setErrorHandler(error -> errors.add(error.getThrowable()));
        roots.add(Node.of(3));
        assertThat(errors).singleElement().asString().contains("the key 3", "unique in the whole tree");
        assertThatThrownBy(() -> Bind.tree(new TreeGrid<>(), roots, Node::children))
                .hasMessageContaining("the key 3");

        roots.batch(() -> {
            roots.removeKey(3);
            roots.removeKey(5);
        });
        assertThat(shown(tree)).isEqualTo("n1 -n2 --n3 -n4");
    }

    @Test
    void aTreeCanBeSerialized() {
        tree.removeFromParent();
        MockVaadin.clientRoundtrip(true);
        assertThat(shown(Bytes.copy(tree))).isEqualTo("n1 -n2 --n3 -n4 n5");
    }

    @Test
    void aFieldInACellWritesToItsItemAfterAMoveToAnotherParent() {
        List<TextField> cells = new ArrayList<>();
        tree.addComponentColumn(node -> {
            TextField name = new TextField();
            if (node.id() == 4) {
                int parent = below(roots.item(1)).item(4).exists().peek() ? 1 : 5;
                Bind.value(name, below(roots.item(parent)).item(4).at(Node::name));
                cells.add(name);
            }
            return name;
        });
        below(roots.item(5)).add(Node.of(6));
        tree.expand(roots.item(5).get());
        MockVaadin.clientRoundtrip(true);

        roots.batch(() -> {
            Node same = below(roots.item(1)).item(4).get();
            below(roots.item(1)).removeKey(4);
            below(roots.item(5)).add(same);
        });
        MockVaadin.clientRoundtrip(true);
        cells.stream().filter(TextField::isAttached).forEach(name -> name.setValue("typed"));

        assertThat(below(roots.item(5)).item(4).get().name()).isEqualTo("typed");
    }
}
