<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-keykin"><comment>Keykin message</comment><glob pattern="*.keykin"/></mime-type>
</mime-info>
