using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Runtime.CompilerServices;
using Newtonsoft.Json.Linq;

namespace BoatTools.Options;

/// <summary>What the attributes on an option mean in JSON Schema.</summary>
internal static class SchemaAttributes
{
    public static bool MeansRequired(Attribute attribute) => attribute is RequiredAttribute or RequiredMemberAttribute;

    public static void Apply(Attribute[] attributes, JObject schema)
    {
        foreach (var attribute in attributes)
        {
            switch (attribute)
            {
                case DescriptionAttribute text:
                    schema["description"] = text.Description;
                    break;
                case RegularExpressionAttribute expression:
                    schema["pattern"] = $"^(?:{expression.Pattern})$";
                    break;
                case RangeAttribute range:
                    schema["minimum"] = Convert.ToDouble(range.Minimum, CultureInfo.InvariantCulture);
                    schema["maximum"] = Convert.ToDouble(range.Maximum, CultureInfo.InvariantCulture);
                    break;
                case AllowedValuesAttribute allowed:
                    schema["enum"] = new JArray(allowed.Values.OfType<object>());
                    break;
                case DataTypeAttribute { CustomDataType: "target" }:
                    schema["x-completion-type"] = "projectTarget";
                    break;
                case DisplayAttribute display:
                    SetIfGiven(schema, "x-prompt", display.Prompt);
                    SetIfGiven(schema, "alias", display.ShortName);
                    break;
                case BrowsableAttribute { Browsable: false }:
                    schema["hidden"] = true;
                    break;
            }
        }
    }

    private static void SetIfGiven(JObject schema, string keyword, string? value)
    {
        if (value is not null)
        {
            schema[keyword] = value;
        }
    }
}
