"""The dialects of XML that OCR programs write, and what they share with hOCR."""
