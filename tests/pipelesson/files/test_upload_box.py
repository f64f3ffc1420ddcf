import datetime

from saved_files import LINE_LIST, as_csv, changed

from pipelesson import files
from pipelesson.widgets.upload import upload


def send(box, content):
    now = datetime.datetime.now(datetime.UTC)
    file = {"name": "a.csv", "type": "", "size": len(content), "last_modified": now}
    box.button.value = [file | {"content": memoryview(content)}]


def test_without_a_kernel_the_box_is_a_fixed_sentence():
    first, second = (upload("A <route>.", files.read_route)._repr_mimebundle_() for _ in "12")
    assert first[0]["text/plain"] == second[0]["text/plain"]
    assert "A &lt;route&gt;. (Run this cell" in first[0]["text/html"]
    assert first[1]["pipelesson"] == {"live": True}


def test_each_upload_replaces_the_last():
    box = upload("A line list.", files.line_list_results)
    send(box, as_csv(changed(2, "E", 0.9)))
    assert len(box.result) == 2
    assert "very low density" in box.message
    send(box, b"%PDF-1.7")
    assert box.result is None
    assert box.message.startswith("This file is a PDF")
    send(box, as_csv(LINE_LIST))
    assert (len(box.result), box.message) == (2, "")
