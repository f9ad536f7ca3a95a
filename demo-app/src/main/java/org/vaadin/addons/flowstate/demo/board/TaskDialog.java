package org.vaadin.addons.flowstate.demo.board;

import com.vaadin.flow.component.dialog.Dialog;
import org.vaadin.addons.flowstate.state.State;

class TaskDialog extends Dialog {
    TaskDialog(State<Task> task) {
        setHeaderTitle(task.peek().title());
    }
}
