package org.vaadin.addons.flowstate.devtools.internal.panel;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.DownloadEvent;
import com.vaadin.flow.server.streams.DownloadHandler;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.devtools.internal.feed.ToolCommands;
import org.vaadin.addons.flowstate.devtools.internal.json.ExportFile;
import org.vaadin.addons.flowstate.devtools.internal.json.MaskedJson;
import org.vaadin.addons.flowstate.store.Running;

/** The export and the import of the selected store. */
public final class ImportExport extends Div {
    private final InspectorPanel panel;
    private final Upload upload = new Upload((UploadHandler) this::receive);

    ImportExport(InspectorPanel panel) {
        this.panel = panel;
        Anchor export = new Anchor((DownloadHandler) this::send, "Export");
        export.addClassName("fi-button");
        NativeButton choose = new NativeButton("Import");
        choose.addClassName("fi-button");
        upload.setUploadButton(choose);
        upload.setDropAllowed(false);
        upload.setMaxFileSize(ExportFile.LARGEST);
        upload.addFileRejectedListener(rejected -> panel.attempt(
                () -> {
                    throw ExportFile.tooLarge();
                },
                ""));
        upload.addAllFinishedListener(finished -> upload.clearFileList());
        addClassName("fi-transfer");
        add(export, upload);
    }

    void offer(@Nullable Running selected) {
        setVisible(selected != null && !selected.isHook());
    }

    private Running store() {
        Running selected = panel.selected();
        if (selected == null || selected.isHook()) {
            throw new IllegalStateException("Select a store first.");
        }
        return selected;
    }

    public byte[] export() {
        Running store = store();
        String name = store.store().name();
        return ExportFile.write(name, MaskedJson.write(name, store.value().peek()));
    }

    public void load(byte[] file) {
        Runnable command = () -> {
            Running store = store();
            String name = store.store().name();
            Object value = MaskedJson.read(
                    name, ExportFile.read(name, file), store.value().peek());
            ToolCommands.write(store, "import", value);
        };
        panel.attempt(command, "Imported.");
    }

    private void send(DownloadEvent event) throws IOException {
        AtomicReference<byte @Nullable []> file = new AtomicReference<>();
        event.getUI()
                .accessSynchronously(() -> panel.attempt(
                        () -> {
                            file.set(export());
                            event.setFileName(store().store().name().replaceAll("[^\\w.-]", "_") + ".json");
                        },
                        "Exported."));
        byte[] bytes = file.get();
        if (bytes == null) {
            event.getResponse().sendError(409, "This state cannot be exported. The inspector says why.");
            return;
        }
        event.setContentType("application/json");
        event.getOutputStream().write(bytes);
    }

    private void receive(UploadEvent event) throws IOException {
        try (InputStream in = event.getInputStream()) {
            byte[] file = in.readNBytes(ExportFile.LARGEST + 1);
            event.getUI().accessSynchronously(() -> load(file));
        }
    }
}
