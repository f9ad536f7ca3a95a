package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.router.Menu;
import com.vaadin.flow.router.Route;
import org.vaadin.addons.flowstate.demo.DemoPage;

@Route("")
@Menu(title = "Task board", icon = "vaadin:tasks", order = 1)
@StyleSheet("styles/board.css")
public class BoardView extends DemoPage {

    public BoardView() {
        super("Task board", "Type a task and press Enter.");

        TextField newTask = new TextField("New task");
        newTask.setValueChangeMode(ValueChangeMode.EAGER);
        Div board = new Div(newTask);
        board.addClassNames("board", "card", "stack");
        newTask.addKeyPressListener(Key.ENTER, enter -> {
            if (!newTask.getValue().isBlank()) {
                board.add(new Checkbox(newTask.getValue()));
                newTask.clear();
            }
        });
        add(board);
    }
}
