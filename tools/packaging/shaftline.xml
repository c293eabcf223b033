<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shaftline-job">
    <comment>Shaftline job</comment>
    <comment xml:lang="ru">Задание Shaftline</comment>
    <comment xml:lang="kk">Shaftline тапсырмасы</comment>
    <sub-class-of type="text/plain"/>
    <icon name="shaftline"/>
    <glob pattern="*.ron"/>
  </mime-type>
</mime-info>
